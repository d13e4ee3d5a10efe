import { css, html, nothing } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import '@vaadin/button';
import '@vaadin/checkbox';
import '@vaadin/text-field';
import './cerebral-execution-list.js';
import './cerebral-execution.js';
import { CerebralPage } from './cerebral-page.js';
import { DebuggingController } from './debugging.js';
import { typed } from './dom.js';
import { exportExecutions, importExecutions } from './execution-files.js';
import { empty, icon } from './format.js';
import { LatestAnswer } from './latest-answer.js';
import { complain, messageOf } from './notifications.js';
import { call } from './server.js';
import { panes, shared } from './styles.js';

/** @import { Execution, Listing } from './model.js' */

const PAGE = 50;
const TICK_MILLIS = 250;

export class QwcCerebralExecutions extends CerebralPage {
  static styles = [
    shared,
    panes,
    css`
      .list { flex: 0 0 clamp(260px, 28%, 380px); }
      vaadin-text-field { flex: 0 1 230px; min-width: 120px; }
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
  #lists = new LatestAnswer();
  #details = new LatestAnswer();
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

  /** The reader is busy with this execution, so a newer one does not replace it. */
  #stay() {
    this.#chosen ??= this.execution?.id;
  }

  /** @param {{text?: string, path?: string, failed?: boolean}} change */
  #narrow(change) {
    Object.assign(this.#filter, change);
    this.#limit = PAGE;
    this.#choose(undefined);
  }

  render() {
    const showOlder = () => {
      this.#limit += PAGE;
      this.refresh();
    };
    return html`${this.renderNotice()} ${this.#renderToolbar()}
      <div class="panes" @execution-chosen=${(/** @type {CustomEvent} */ event) => this.#choose(event.detail ?? undefined)}>
        <div class="pane list">
          <cerebral-execution-list .listing=${this.listing} .shown=${this.execution?.id} ?pinned=${!!this.#chosen}
            @older-wanted=${showOlder}></cerebral-execution-list>
        </div>
        <div class="pane grow" @pointerdown=${this.#stay} @focusin=${this.#stay}>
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
    const pickFile = () => /** @type {HTMLElement} */ (this.renderRoot.querySelector('#file')).click();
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
        @click=${() => exportExecutions({ ...this.#filter, upTo: this.pausedAt })}>${icon('download')} Export list</vaadin-button>
      <vaadin-button theme="small tertiary" @click=${pickFile}>${icon('upload')} Import</vaadin-button>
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

  async #clear() {
    await call('clearExecutions').catch(complain);
    await this.#choose(undefined);
  }

  /** @param {{target: HTMLInputElement}} event */
  async #import({ target }) {
    const file = target.files?.[0];
    if (file && (await importExecutions(file))) {
      this.pausedAt = undefined;
      await this.#choose(undefined);
    }
    target.value = '';
  }
}

customElements.define('qwc-cerebral-executions', QwcCerebralExecutions);
