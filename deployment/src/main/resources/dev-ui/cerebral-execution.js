import { LitElement, css, html, nothing } from 'lit';
import '@vaadin/button';
import './cerebral-flow.js';
import './cerebral-replay.js';
import './cerebral-stop.js';
import './cerebral-story.js';
import './cerebral-test-dialog.js';
import { DebuggingController } from './debugging.js';
import { emit } from './dom.js';
import { exportExecutions } from './execution-files.js';
import { clock, duration, icon, outcomeDot, preview, scopeTag, trigger } from './format.js';
import { signalUrl } from './links.js';
import { shared } from './styles.js';
import { valueTree } from './value-tree.js';

/** @import { Execution, Summary } from './model.js' */
/** @import { CerebralTestDialog } from './cerebral-test-dialog.js' */

/** One execution: where it came from, and its sequence with what each step did. */
export class CerebralExecution extends LitElement {
  static styles = [
    shared,
    css`
      :host { display: flex; flex: 1; flex-direction: column; min-height: 0; }
      header { padding: 8px 12px 8px 16px; border-bottom: 1px solid var(--line); }
      h2 a { color: inherit; }
      .about { column-gap: 14px; color: var(--soft); font-size: 12px; }
      .about > .row { gap: 5px; }
      main { display: grid; grid-template-columns: minmax(0, 1fr); align-content: start; gap: 12px; padding: 12px 16px 20px; overflow: auto; }
      summary { cursor: pointer; list-style: none; }
      summary > .icon { width: 9px; height: 9px; color: var(--faint); }
      details[open] > summary > .icon { rotate: 90deg; }
      details[open] > summary > .value { display: none; }
      details > cerebral-tree { margin: 4px 0 0 12px; }
      .handler > h3 { margin-bottom: 6px; color: var(--amber); }
      .handler > h3 code { letter-spacing: 0; text-transform: none; }
      .failure { padding: 6px 10px; border-radius: 6px; background: color-mix(in srgb, var(--red) 10%, transparent); }
    `,
  ];

  static properties = {
    execution: { attribute: false },
    reloads: { attribute: false },
    replaying: { state: true },
  };

  #debugging = new DebuggingController(this);

  constructor() {
    super();
    /** @type {Execution | undefined} */
    this.execution = undefined;
    /** Counts the live reloads. */
    this.reloads = 0;
    this.replaying = false;
  }

  /** @param {string} selector what takes the focus from a panel that is about to go */
  #focus(selector) {
    /** @type {HTMLElement | null} */ (this.renderRoot.querySelector(selector))?.focus();
  }

  #closeReplay() {
    this.replaying = false;
    this.#focus('#replay');
  }

  render() {
    const { execution } = this;
    if (!execution) {
      return nothing;
    }
    const stop = this.#debugging.now.stops.find((each) => each.execution === execution.id);
    return html`${this.#renderHeader(execution, stop ? 'stopped' : execution.outcome)}
      ${stop ? html`<cerebral-stop .stop=${stop} @resumed=${() => this.#focus('h2 a')}></cerebral-stop>` : nothing}
      <main>
        ${this.replaying
          ? html`<cerebral-replay .execution=${execution.id} .revision=${this.reloads}
              @replay-closed=${this.#closeReplay}></cerebral-replay>`
          : nothing}
        <details>
          <summary class="row">${icon('chevron-right')}<h3>Props</h3>${preview(execution.props)}</summary>
          ${valueTree(execution, execution.props)}
        </details>
        <cerebral-flow .flow=${execution.flow} .execution=${execution}></cerebral-flow>
        ${execution.handlers.map(
          ({ name, flow }) => html`<section class="handler">
            <h3 class="row">${icon('bolt')} Handled by <code>${name}</code></h3>
            <cerebral-flow .flow=${flow} .execution=${execution}></cerebral-flow>
          </section>`,
        )}
        ${execution.outcome === 'failed' && execution.error
          ? html`<div class="failure problem">Failed with <b>${execution.error.name}</b>: ${execution.error.message}</div>`
          : nothing}
        ${execution.incomplete
          ? html`<div class="soft">
              Some values were too large to keep. Raise <code>quarkus.cerebral.dev-ui.history-size</code> to see them.
            </div>`
          : nothing}
        <cerebral-story .execution=${execution}></cerebral-story>
      </main>
      <cerebral-test-dialog></cerebral-test-dialog>`;
  }

  /**
   * @param {Execution} execution
   * @param {string} outcome
   */
  #renderHeader(execution, outcome) {
    const showTest = () => /** @type {CerebralTestDialog} */ (this.renderRoot.querySelector('cerebral-test-dialog')).open(execution.id);
    return html`<header>
      <div class="row">
        <h2 class="clip"><a href=${signalUrl(execution.signal)} title="Show in Modules">${execution.signal}</a></h2>
        <span class="tag outcome ${outcome}">${outcome}</span>
        ${scopeTag(execution.scope)} ${execution.imported ? html`<span class="tag">imported</span>` : nothing}
        <span class="grow"></span>
        <vaadin-button theme="small tertiary" @click=${() => exportExecutions({ id: execution.id })}>
          ${icon('download')} Export
        </vaadin-button>
        <vaadin-button id="replay" theme="small" ?disabled=${execution.outcome === 'running' || !execution.replayable}
          @click=${() => (this.replaying = true)}>${icon('rotate-right')} Run again</vaadin-button>
        <vaadin-button theme="small" ?disabled=${execution.outcome === 'running' || !!execution.imported}
          @click=${showTest}>${icon('flask')} Copy as test</vaadin-button>
      </div>
      <div class="about row wrap">
        <span class="clip">${trigger(execution)}</span>
        <span>${clock(execution.startedAt)}</span>
        <span>${duration(execution.micros)}</span>
        ${execution.scopeId ? html`<a href="state?scope=${execution.scopeId}">Show state</a>` : nothing}
        ${execution.replayOf
          ? html`<button class="link" @click=${() => emit(this, 'execution-chosen', execution.replayOf)}>Show the recording</button>`
          : nothing}
        ${execution.parent ? this.#renderLink('Started by', execution.parent) : nothing}
        ${execution.started.map((started) => this.#renderLink('Started', started))}
      </div>
    </header>`;
  }

  /**
   * @param {string} relation
   * @param {Summary} other
   */
  #renderLink(relation, other) {
    return html`<span class="row">
      ${relation} <button class="link" @click=${() => emit(this, 'execution-chosen', other.id)}>${other.signal}</button>
      ${outcomeDot(other.outcome)}
    </span>`;
  }
}

customElements.define('cerebral-execution', CerebralExecution);
