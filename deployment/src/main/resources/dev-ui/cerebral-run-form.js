import { LitElement, css, html, nothing } from 'lit';
import { guard } from 'lit/directives/guard.js';
import '@vaadin/button';
import '@vaadin/checkbox';
import '@vaadin/select';
import '@vaadin/text-area';
import '@vaadin/text-field';
import { typed } from './dom.js';
import { duration, icon } from './format.js';
import { executionUrl } from './links.js';
import { messageOf } from './notifications.js';
import { call } from './server.js';
import { shared } from './styles.js';

/** @import { Field, Scope, Signal, Summary } from './model.js' */

const NEW_VISITOR = '0';

/** Runs a signal, with a field for each component of its props record. */
export class CerebralRunForm extends LitElement {
  static styles = [
    shared,
    css`
      :host { display: grid; grid-template-columns: minmax(0, 1fr); align-content: start; gap: 2px; }
      vaadin-text-field, vaadin-text-area, vaadin-select { width: 100%; padding-top: 8px; }
      vaadin-text-area textarea { font: 12px/1.5 var(--mono); }
      vaadin-checkbox { margin-top: 8px; }
      vaadin-button { margin: 12px 0 6px; }
    `,
  ];

  static properties = {
    signal: { attribute: false },
    visitors: { attribute: false },
    running: { state: true },
    result: { state: true },
    problem: { state: true },
  };

  /** @type {Map<string, string>} */
  #entered = new Map();
  #visitor = NEW_VISITOR;

  constructor() {
    super();
    /** @type {Signal | undefined} */
    this.signal = undefined;
    /** @type {Scope[]} */
    this.visitors = [];
    this.running = false;
    /** @type {Summary & {error?: string} | undefined} */
    this.result = undefined;
    this.problem = '';
  }

  render() {
    if (!this.signal) {
      return nothing;
    }
    const visitors = () => [
      { label: 'A new visitor', value: NEW_VISITOR },
      ...this.visitors.map(({ id, kind, label }) => ({ label: kind === 'page' ? `Page ${label}` : label, value: String(id) })),
    ];
    return html`<h3>Run with props</h3>
      ${(this.signal.fields ?? [ALL_PROPS]).map((field) => this.#renderField(field))}
      <vaadin-select theme="small" label="As" .items=${guard([this.visitors], visitors)} .value=${this.#visitor}
        @change=${(/** @type {Event} */ event) => (this.#visitor = typed(event))}></vaadin-select>
      <vaadin-button theme="primary small" ?disabled=${this.running} @click=${this.#run}>${icon('play')} Run</vaadin-button>
      ${this.problem ? html`<div class="problem" role="alert">${this.problem}</div>` : nothing}
      ${this.result
        ? html`<div class="row" role="status">
              <span class="tag ${this.result.outcome}">${this.result.outcome}</span>
              <span class="small grow">${duration(this.result.micros)}</span>
              <a href=${executionUrl(this.result.id)}>Show execution</a>
            </div>
            <div class="problem">${this.result.error}</div>`
        : nothing}`;
  }

  /** @param {Field} field */
  #textOf(field) {
    return this.#entered.get(field.name) ?? field.sample;
  }

  /** @param {Field} field */
  #renderField(field) {
    const text = this.#textOf(field);
    const label = field === ALL_PROPS ? 'Props as JSON' : `${field.name} (${field.type})`;
    const keep = (/** @type {Event} */ event) => this.#entered.set(field.name, typed(event));
    switch (field.input) {
      case 'boolean':
        return html`<vaadin-checkbox label=${field.name} .checked=${text === 'true'}
          @change=${(/** @type {{target: HTMLInputElement}} */ event) =>
            this.#entered.set(field.name, String(event.target.checked))}></vaadin-checkbox>`;
      case 'choice':
        return html`<vaadin-select theme="small" label=${label} .value=${text} @change=${keep}
          .items=${guard([field], () => field.choices?.map((choice) => ({ label: choice, value: choice })))}></vaadin-select>`;
      case 'json':
        return html`<vaadin-text-area theme="small" label=${label} .value=${text} @input=${keep}></vaadin-text-area>`;
      default:
        return html`<vaadin-text-field theme="small" label=${label} .value=${text} @input=${keep}></vaadin-text-field>`;
    }
  }

  /** Joined as text, because a JavaScript number would round what was typed. */
  #props() {
    const fields = this.signal?.fields;
    if (!fields) {
      return this.#textOf(ALL_PROPS);
    }
    const members = fields.flatMap((field) => {
      const text = this.#textOf(field);
      if (field.input === 'text' || field.input === 'choice') {
        return `${JSON.stringify(field.name)}: ${JSON.stringify(text)}`;
      }
      if (!text.trim()) {
        return [];
      }
      try {
        JSON.parse(text);
      } catch {
        throw new Error(`${field.name} is not ${field.input === 'number' ? 'a number' : 'valid JSON'}.`);
      }
      return `${JSON.stringify(field.name)}: ${text}`;
    });
    return `{${members.join(', ')}}`;
  }

  async #run() {
    this.running = true;
    this.problem = '';
    this.result = undefined;
    try {
      this.result = await call('runSignal', { signal: this.signal?.name, props: this.#props(), scope: Number(this.#visitor) });
    } catch (failure) {
      this.problem = messageOf(failure);
    } finally {
      this.running = false;
    }
  }
}

/** @type {Field} Stands in for the fields of a signal that declares no props. */
const ALL_PROPS = { name: '', type: 'JSON', input: 'json', sample: '{}' };

customElements.define('cerebral-run-form', CerebralRunForm);
