import { css, html, nothing } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { repeat } from 'lit/directives/repeat.js';
import '@vaadin/button';
import '@vaadin/checkbox';
import '@vaadin/text-field';
import './cerebral-execution.js';
import { CerebralPage } from './cerebral-page.js';
import { DebuggingController } from './debugging.js';
import { clock, count, download, duration, empty, icon, outcomeDot, scopeTag, trigger, typed } from './format.js';
import { Latest, call, complain, messageOf, tell } from './server.js';
import { panes, shared } from './styles.js';

/** @import { Execution, Listing, Summary } from './model.js' */

const PAGE = 50;
const TICK_MILLIS = 250;
/** In base64, this many bytes still fit one WebSocket frame. */
const UPLOAD_BYTES = 40_000;

export class QwcCerebralExecutions extends CerebralPage {
  static styles = [
    shared,
    panes,
    css`
      .list { flex: 0 0 clamp(260px, 28%, 380px); }
      .item { border-bottom: 1px solid var(--line); line-height: 20px; }
      .item .signal { font-weight: 600; }
      .item .small.row { padding-left: 16px; }
      .item:has(+ .nested) { border-bottom-color: transparent; }
      .item.nested { padding: 2px 12px 4px calc(12px + var(--depth) * 16px); }
      .item.nested .signal { font-weight: 400; }
      .more { width: 100%; padding: 10px; text-align: center; }
      vaadin-text-field { flex: 0 1 230px; min-width: 120px; }
      vaadin-checkbox { flex: none; font-size: var(--lumo-font-size-s); }
    `,
  ];

  static properties = {
    listing: { state: true },
    execution: { state: true },
    missing: { state: true },
    pausedAt: { state: true },
  };

  #filter = { text: '', path: '', failed: false };
  #limit = PAGE;
  /** @type {number | undefined} Until the reader chooses one, the newest is shown. */
  #chosen;
  #lists = new Latest();
  #details = new Latest();
  #ticker = 0;
  #reloads = 0;
  #debugging = new DebuggingController(this);
  /** @type {Set<number>} The stops that were shown already. */
  #seenStops = new Set();

  constructor() {
    super();
    /** @type {Listing | undefined} */
    this.listing = undefined;
    /** @type {Execution | undefined} */
    this.execution = undefined;
    this.missing = '';
    /** @type {number | undefined} The newest execution at the moment of pausing. */
    this.pausedAt = undefined;
  }

  connectedCallback() {
    this.#chosen = Number(this.parameter('execution')) || undefined;
    this.#filter.path = this.parameter('path') ?? '';
    super.connectedCallback();
  }

  disconnectedCallback() {
    clearTimeout(this.#ticker);
    super.disconnectedCallback();
  }

  hotReload() {
    this.#reloads++;
    super.hotReload();
  }

  /** An execution that stops is shown, unless the reader is busy with another stopped one. */
  #followStops() {
    const { stops } = this.#debugging.now;
    const fresh = stops.find(({ id }) => !this.#seenStops.has(id));
    if (fresh && !stops.some(({ execution }) => execution === this.#chosen)) {
      this.#chosen = fresh.execution;
      this.#seenStops.add(fresh.id);
    }
    stops.filter(({ execution }) => execution === this.#chosen).forEach(({ id }) => this.#seenStops.add(id));
  }

  async refresh() {
    this.#followStops();
    const query = { ...this.#filter, limit: this.#limit, upTo: this.pausedAt };
    await this.#lists.take(call('executions', query), (listing) => (this.listing = listing));
    await this.#show(this.#chosen ?? this.listing?.executions[0]?.id);
  }

  /** @param {number | undefined} id */
  async #show(id) {
    clearTimeout(this.#ticker);
    await this.#details.take(
      id === undefined ? Promise.resolve(undefined) : call('execution', { id }),
      (execution) => {
        this.execution = execution;
        this.missing = '';
        // A step that waits has no news, but its time bar grows.
        if (execution?.outcome === 'running' && !execution.imported && this.isConnected) {
          this.#ticker = window.setTimeout(() => this.#show(id), TICK_MILLIS);
        }
      },
      (failure) => {
        // What is on the screen stays readable after the history has moved on.
        if (this.execution?.id !== id) {
          this.execution = undefined;
          this.missing = this.#chosen ? messageOf(failure) : '';
        }
      },
    );
  }

  /** @param {number | undefined} id */
  #choose(id) {
    this.#chosen = id;
    this.requestUpdate();
    return id ? this.#show(id) : this.refresh();
  }

  /** @param {{text?: string, path?: string, failed?: boolean}} change */
  #narrow(change) {
    Object.assign(this.#filter, change);
    this.#limit = PAGE;
    this.#choose(undefined);
  }

  render() {
    return html`${this.renderNotice()} ${this.#renderToolbar()}
      <div class="panes">
        <div class="pane list">${this.listing ? this.#renderList(this.listing) : nothing}</div>
        <div class="pane grow" @pointerdown=${() => (this.#chosen ??= this.execution?.id)}
          @execution-chosen=${(/** @type {CustomEvent<number>} */ event) => this.#choose(event.detail)}
          @export-wanted=${(/** @type {CustomEvent<number>} */ event) => this.#export({ id: event.detail })}>
          ${this.#renderDetail()}
        </div>
      </div>`;
  }

  #renderDetail() {
    if (this.execution) {
      return keyed(this.execution.id, html`<cerebral-execution .execution=${this.execution} .reloads=${this.#reloads}></cerebral-execution>`);
    }
    if (this.missing) {
      return empty('clock-rotate-left', 'Not in the history', this.missing);
    }
    if (!this.listing || this.listing.kept) {
      return nothing;
    }
    const advice = html`Open a page of your application, or run a signal from <a href="modules">Modules</a>.`;
    return empty('bolt', 'No signal has run yet', advice);
  }

  #renderToolbar() {
    const paused = this.pausedAt !== undefined;
    const pause = () => {
      this.pausedAt = paused ? undefined : (this.listing?.newest ?? 0);
      this.refresh();
    };
    return html`<div class="row">
      <vaadin-text-field theme="small" placeholder="Signal, URL, step or error" clear-button-visible
        @value-changed=${(/** @type {Event} */ event) => this.#retyped('text', typed(event))}>
        <vaadin-icon slot="prefix" class="icon" icon="font-awesome-solid:magnifying-glass"></vaadin-icon>
      </vaadin-text-field>
      <vaadin-text-field theme="small" placeholder="Changed state path" clear-button-visible .value=${this.#filter.path}
        @value-changed=${(/** @type {Event} */ event) => this.#retyped('path', typed(event))}>
        <vaadin-icon slot="prefix" class="icon" icon="font-awesome-solid:sitemap"></vaadin-icon>
      </vaadin-text-field>
      <vaadin-checkbox label="Failures"
        @change=${(/** @type {{target: HTMLInputElement}} */ event) => this.#narrow({ failed: event.target.checked })}>
      </vaadin-checkbox>
      <span class="grow"></span>
      <vaadin-checkbox label="Stop on failure" .checked=${!!this.#debugging.now.onFailure}
        @change=${(/** @type {{target: HTMLInputElement}} */ event) =>
          this.#debugging.change('stopOnFailure', { stop: event.target.checked })}>
      </vaadin-checkbox>
      <vaadin-button theme="small ${paused ? 'primary' : 'tertiary'}" @click=${pause}>
        ${icon(paused ? 'play' : 'pause')} ${paused ? 'Resume' : 'Pause'}
      </vaadin-button>
      <vaadin-button theme="small tertiary" @click=${this.#clear}>${icon('trash-can')} Clear</vaadin-button>
      <vaadin-button theme="small tertiary" ?disabled=${!this.listing?.matching}
        @click=${() => this.#export({ ...this.#filter, upTo: this.pausedAt })}>${icon('download')} Export list</vaadin-button>
      <vaadin-button theme="small tertiary" @click=${() => this.#filePicker().click()}>${icon('upload')} Import</vaadin-button>
      <input id="file" type="file" accept=".json,application/json" hidden @change=${this.#import} />
    </div>`;
  }

  /**
   * @param {'text'|'path'} field
   * @param {string} value
   */
  #retyped(field, value) {
    if (this.#filter[field] !== value) {
      this.#narrow({ [field]: value });
    }
  }

  /** @param {Listing} listing */
  #renderList({ executions, matching, kept, dropped, newer, more }) {
    const showOlder = () => {
      this.#limit += PAGE;
      this.refresh();
    };
    return html`<div class="scroll" @keydown=${this.#pressed}>
        ${repeat(executions, ({ id }) => id, (summary) => this.#renderItem(summary))}
        ${more ? html`<button class="link more" @click=${showOlder}>Show older</button>` : nothing}
        ${kept && !matching ? empty('filter', 'Nothing matches', 'Try a wider filter.') : nothing}
      </div>
      <div class="foot row small">
        <span class="grow clip total">
          ${matching === kept ? '' : `${matching.toLocaleString('en')} of `}${count(kept, 'execution')}${dropped
            ? `, ${dropped.toLocaleString('en')} dropped`
            : ''}
        </span>
        ${newer ? html`<span class="tag application">${newer.toLocaleString('en')} new</span>` : nothing}
        ${this.#chosen && this.#chosen !== executions[0]?.id
          ? html`<button class="link fixed" @click=${() => this.#choose(undefined)}>Follow newest</button>`
          : nothing}
      </div>`;
  }

  /** @param {Summary} summary */
  #renderItem(summary) {
    if (summary.depth) {
      return this.#renderNestedItem(summary, summary.depth);
    }
    return html`<button class="item" data-signal=${summary.signal} aria-current=${summary.id === this.execution?.id}
      @click=${() => this.#choose(summary.id)}>
      <span class="row">
        ${outcomeDot(summary.outcome)}
        <span class="signal clip grow">${summary.signal}</span>
        ${summary.imported ? html`<span class="tag">imported</span>` : nothing} ${scopeTag(summary.scope)}
      </span>
      <span class="row small">
        <span class="clip grow" title=${summary.cause ?? ''}>${trigger(summary)}</span>
        <span class="fixed" title="Started at ${clock(summary.startedAt)}">
          ${summary.outcome === 'running' ? 'running' : duration(summary.micros)}
        </span>
      </span>
    </button>`;
  }

  /**
   * @param {Summary} summary
   * @param {number} depth
   */
  #renderNestedItem({ id, signal, outcome, scope, unlisted }, depth) {
    return html`<button class="item nested" style="--depth: ${Math.min(depth, 4)}" data-signal=${signal}
      aria-current=${id === this.execution?.id} @click=${() => this.#choose(id)}>
      <span class="row">${outcomeDot(outcome)}<span class="signal clip grow">${signal}</span>${scopeTag(scope)}</span>
      ${unlisted ? html`<span class="row small">and ${unlisted.toLocaleString('en')} more</span>` : nothing}
    </button>`;
  }

  /** @param {KeyboardEvent} event */
  #pressed(event) {
    const item = /** @type {Element} */ (event.target);
    const next = { ArrowDown: item.nextElementSibling, ArrowUp: item.previousElementSibling }[event.key];
    if (next instanceof HTMLButtonElement) {
      event.preventDefault();
      next.focus();
      next.click();
    }
  }

  async #clear() {
    await call('clearExecutions').catch(complain);
    await this.#choose(undefined);
  }

  /** @param {object} which */
  async #export(which) {
    try {
      download('cerebral-executions.json', (await call('exportExecutions', which)).text);
    } catch (failure) {
      complain(failure);
    }
  }

  #filePicker() {
    return /** @type {HTMLInputElement} */ (this.renderRoot.querySelector('#file'));
  }

  async #import() {
    const file = this.#filePicker().files?.[0];
    if (!file) {
      return;
    }
    try {
      let answer;
      for (let offset = 0; offset === 0 || offset < file.size; offset += UPLOAD_BYTES) {
        const bytes = new Uint8Array(await file.slice(offset, offset + UPLOAD_BYTES).arrayBuffer());
        answer = await call('importExecutions', { size: file.size, offset, part: btoa(String.fromCharCode(...bytes)) });
      }
      tell(`Imported ${count(answer.imported, 'execution')}.`);
      this.pausedAt = undefined;
      await this.#choose(undefined);
    } catch (failure) {
      complain(`${file.name}: ${messageOf(failure)}`);
    } finally {
      this.#filePicker().value = '';
    }
  }
}

customElements.define('qwc-cerebral-executions', QwcCerebralExecutions);
