import { LitElement, css, html, nothing } from 'lit';
import { emit } from './dom.js';
import { duration, icon, outcomeDot, preview } from './format.js';
import { sourceLink } from './links.js';
import { shared } from './styles.js';
import { valueTree } from './value-tree.js';

/** @import { Call, Execution, Failure, Mutation, StepRun, Summary, Value } from './model.js' */

/** What a step did: a line for each call, write, note and error, and when opened the values in full. */
export class CerebralStepFacts extends LitElement {
  static styles = [
    shared,
    css`
      :host { display: block; }
      .facts { display: grid; grid-template-columns: minmax(0, 1fr); gap: 2px; padding: 0 10px 6px 43px; }
      .facts:not(:has(*)) { display: none; }
      .fact { gap: 6px; min-height: 20px; }
      .fact > .icon { width: 10px; height: 10px; color: var(--faint); }
      .fact .target { flex: 0 0 auto; max-width: 60%; }
      .undone code, .undone .value { text-decoration: line-through; }
      .before { flex: none; max-width: 30%; opacity: 0.75; }
      .mutation .tag { --tone: var(--amber); }
      .call .tag:first-child { --tone: var(--violet); }
      dl {
        display: grid;
        grid-template-columns: 70px minmax(0, 1fr);
        margin: 0 0 2px;
        padding: 3px 0 3px 8px;
        border-radius: 4px;
        background: var(--wash);
      }
      dt { color: var(--faint); font-size: 12px; line-height: 22px; }
      dd { margin: 0; }
      pre { max-height: 14em; margin: 3px 0; overflow: auto; color: var(--soft); font: 11px/1.5 var(--mono); }
    `,
  ];

  static properties = { execution: { attribute: false }, run: { attribute: false }, opened: { type: Boolean }, stopped: { type: Boolean } };

  constructor() {
    super();
    /** @type {Execution | undefined} */
    this.execution = undefined;
    /** @type {StepRun | undefined} */
    this.run = undefined;
    this.opened = false;
    this.stopped = false;
  }

  render() {
    const { execution, run } = this;
    if (!execution || !run) {
      return nothing;
    }
    return html`<div class="facts">
        ${this.#renderValues(execution, { Props: run.props, Output: run.output })}
        ${run.calls.map((made) => this.#renderCall(execution, made))}
        ${run.mutations.map((mutation) => this.#renderMutation(execution, mutation))}
        ${run.notes.map(
          ({ label, value }) => html`<div class="fact row note">
              <span class="tag">note</span><span class="target clip">${label}</span>${preview(value)}
            </div>
            ${this.#renderValues(execution, { Note: value })}`,
        )}
        ${run.started.map((started) => this.#renderStarted(started))}
        ${run.omitted ? html`<div class="small">and ${run.omitted.toLocaleString('en')} more</div>` : nothing}
        ${run.error ? this.#renderFailure(execution, run.error) : nothing}
      </div>`;
  }

  /**
   * @param {Execution} execution
   * @param {Record<string, Value | undefined>} values
   */
  #renderValues(execution, values) {
    if (!this.opened || !Object.values(values).some(Boolean)) {
      return nothing;
    }
    return html`<dl>
      ${Object.entries(values).map(([label, value]) =>
        value ? html`<dt>${label}</dt><dd data-label=${label}>${valueTree(execution, value)}</dd>` : nothing,
      )}
    </dl>`;
  }

  /**
   * @param {Execution} execution
   * @param {Mutation} mutation
   */
  #renderMutation(execution, { kind, path, before, after, added, removed, undone }) {
    const from = before.type === 'absent' ? nothing : html`<span class="row before">${preview(before)}</span>`;
    const change =
      added || removed
        ? html`${removed ? html`${icon('minus')} ${preview(removed)}` : nothing}
          ${added ? html`${icon('plus')} ${preview(added)}` : nothing}`
        : html`${from} ${icon('arrow-right')} ${preview(after)}`;
    return html`<div class="fact row mutation ${undone ? 'undone' : ''}">
        <span class="tag">${kind}</span>
        <code class="target clip" title=${path.join('.')}>${path.join('.')}</code>
        ${change}
        ${undone ? html`<span class="small fixed">undone</span>` : nothing}
      </div>
      ${this.#renderValues(execution, { Before: before, After: after })}`;
  }

  /**
   * @param {Execution} execution
   * @param {Call} made
   */
  #renderCall(execution, made) {
    const { http, result, error, micros } = made;
    const what = http
      ? html`<code class="clip" title=${http.url}><b>${http.method}</b> ${http.url}</code>
          ${http.status ? html`<span class="tag ${http.status < 400 ? 'completed' : 'failed'}">${http.status}</span>` : nothing}`
      : html`<code class="target clip">${made.method}(${made.arguments.text.slice(1, -1)})</code>
          ${result ? html`${icon('arrow-right')} ${preview(result)}` : nothing}`;
    return html`<div class="fact row call">
        <span class="tag">${made.provider}</span>
        ${what} ${error && !http?.status ? html`<span class="problem clip">${error.name}: ${error.message}</span>` : nothing}
        <span class="small fixed">${micros === undefined ? 'no answer yet' : duration(micros)}</span>
      </div>
      ${this.#renderValues(execution, { Arguments: made.arguments, Result: result, Error: error?.details })}`;
  }

  /** @param {Summary} started */
  #renderStarted(started) {
    return html`<div class="fact row started">
      <span class="tag application">started</span>
      <button class="link mono clip" @click=${() => emit(this, 'execution-chosen', started.id)}>${started.signal}</button>
      ${outcomeDot(started.outcome)}
    </div>`;
  }

  /**
   * @param {Execution} execution
   * @param {Failure} failure
   */
  #renderFailure(execution, { name, message, details, trace, handler, source }) {
    return html`<div class="error">
        <div class="problem"><b>${name}</b> ${message}</div>
        <div class="small">${handler ? `Handled by ${handler}` : this.stopped ? '' : 'Not handled'}</div>
      </div>
      ${source ? html`<div class="thrown small">Thrown at ${sourceLink(source)}</div>` : nothing}
      ${this.#renderValues(execution, { Details: details })}
      ${this.opened && trace ? html`<dl><dt>Stack</dt><dd><pre>${trace}</pre></dd></dl>` : nothing}`;
  }
}

customElements.define('cerebral-step-facts', CerebralStepFacts);
