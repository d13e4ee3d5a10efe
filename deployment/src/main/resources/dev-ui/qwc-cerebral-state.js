import { css, html, nothing } from 'lit';
import '@vaadin/button';
import '@vaadin/text-field';
import { CerebralPage } from './cerebral-page.js';
import './cerebral-scope-list.js';
import './cerebral-timeline.js';
import './cerebral-tree.js';
import { typed } from './dom.js';
import { clock, icon, preview } from './format.js';
import { LatestAnswer } from './latest-answer.js';
import { executionUrl } from './links.js';
import { complain, tell } from './notifications.js';
import { call } from './server.js';
import { panes, shared } from './styles.js';

/**
 * @import { Change, Member, Row, Scope, Scopes, Timeline, View } from './model.js'
 * @import { CerebralTree } from './cerebral-tree.js'
 */

const LISTED = 30;

export class QwcCerebralState extends CerebralPage {
  static styles = [
    shared,
    panes,
    css`
      .scopes { flex: 0 0 clamp(170px, 19%, 260px); }
      .members { font-size: 12px; }
      .member { gap: 6px; padding: 0 8px; border: 1px solid var(--line); border-radius: 11px; }
      .member .dot { --tone: var(--faint); }
      .member.connected .dot { --tone: var(--green); }
      .history { flex: 0 0 clamp(230px, 27%, 380px); }
      .bar { padding-block: 6px; }
      .past { background: color-mix(in srgb, var(--amber) 13%, transparent); }
      .past > .icon { color: var(--amber); }
      cerebral-tree { --row-height: 26px; --inset: 12px; padding: 6px 0; }
      .foot { column-gap: 5px; font-size: 12px; }
    `,
  ];

  static properties = {
    scopes: { state: true },
    scope: { state: true },
    at: { state: true },
    search: { state: true },
    timeline: { state: true },
    selected: { state: true },
    lastChange: { state: true },
  };

  /** @type {number | undefined} Until the reader chooses or touches a scope, the one that changed last is shown. */
  #wanted;
  #limit = LISTED;
  #unlisted = 0;
  #scopeLists = new LatestAnswer();
  #timelines = new LatestAnswer();
  #blames = new LatestAnswer();

  constructor() {
    super();
    /** @type {Scope[]} */
    this.scopes = [];
    /** @type {Scope | undefined} */
    this.scope = undefined;
    /** @type {number | undefined} The mutation after which the state is shown; absent for now. */
    this.at = undefined;
    this.search = '';
    /** @type {Timeline} */
    this.timeline = { points: [], changes: [], forgotten: 0 };
    /** @type {Row | undefined} */
    this.selected = undefined;
    /** @type {Change | undefined} */
    this.lastChange = undefined;
  }

  connectedCallback() {
    this.#wanted = Number(this.parameter('scope')) || undefined;
    this.search = this.parameter('path') ?? '';
    super.connectedCallback();
  }

  async refresh() {
    const question = call('scopes', { including: this.#wanted, limit: this.#limit });
    await this.#scopeLists.take(question, (/** @type {Scopes} */ { scopes, latest, unlisted }) => {
      this.scopes = scopes;
      this.#unlisted = unlisted;
      const find = (/** @type {number | undefined} */ wanted) => scopes.find(({ id }) => id === wanted);
      this.#wanted = find(this.#wanted)?.id;
      this.#show(find(this.#wanted ?? latest) ?? scopes[0]);
    });
    await this.#fetchHistory();
  }

  /** @param {Scope} scope */
  #show(scope) {
    if (scope.id !== this.scope?.id) {
      this.at = this.selected = undefined;
      /** @type {CerebralTree | null} */ (this.renderRoot.querySelector('cerebral-tree'))?.conceal();
    }
    this.scope = scope;
  }

  /** @param {number | undefined} id */
  #choose(id) {
    this.#wanted = id;
    this.refresh();
  }

  /** Names the state on show to the server. */
  #point() {
    return { scope: this.scope?.id, at: this.at };
  }

  async #fetchHistory() {
    // A scope that has just gone is replaced with the next change.
    const ignore = () => {};
    await this.#timelines.take(call('timeline', this.#point()), (timeline) => (this.timeline = timeline), ignore);
    if (this.selected) {
      const question = call('lastChange', { ...this.#point(), path: JSON.stringify(this.selected.path) });
      await this.#blames.take(question, ({ change }) => (this.lastChange = change), ignore);
    }
  }

  /** @param {number | undefined} at */
  #travel(at) {
    this.at = at;
    this.#fetchHistory();
  }

  async #restore() {
    try {
      const { dropped } = await call('restore', this.#point());
      tell(`Restored. No signal or reaction ran.${dropped.length ? ` What no longer fits was left out: ${dropped.join(' ')}` : ''}`);
      this.#travel(undefined);
    } catch (failure) {
      complain(failure);
    }
  }

  async #reset() {
    try {
      await call('reset', { scope: this.scope?.id });
      tell('Back at the initial state. Time travel can undo it.');
    } catch (failure) {
      complain(failure);
    }
  }

  render() {
    const stay = () => {
      this.#wanted = this.scope?.id;
      this.requestUpdate();
    };
    const more = () => {
      this.#limit += LISTED;
      this.refresh();
    };
    return html`${this.renderNotice()}
      <div class="panes">
        <nav class="pane scopes" aria-label="Scopes">
          <cerebral-scope-list class="scroll" .scopes=${this.scopes} .shown=${this.scope?.id} .unlisted=${this.#unlisted}
            @scope-chosen=${(/** @type {CustomEvent<number>} */ event) => this.#choose(event.detail)} @more-wanted=${more}>
          </cerebral-scope-list>
          <div class="foot row small">
            ${this.#wanted
              ? html`<button class="link" @click=${() => this.#choose(undefined)}>Follow changes</button>`
              : 'Following changes'}
          </div>
        </nav>
        <div class="pane grow" @focusin=${stay}>${this.scope ? this.#renderState(this.scope) : nothing}</div>
        <div class="pane history" @focusin=${stay} @travel=${stay}>
          <cerebral-timeline .timeline=${this.timeline} .at=${this.at}
            @travel=${(/** @type {CustomEvent} */ event) => this.#travel(event.detail ?? undefined)}></cerebral-timeline>
        </div>
      </div>`;
  }

  /** @param {Scope} scope */
  #renderState(scope) {
    const load = (/** @type {View} */ view) => call('stateRows', { ...this.#point(), view: JSON.stringify(view) });
    /** @type {import('./cerebral-tree.js').Editor} */
    const editor = {
      read: async (path) => (await call('valueAsJson', { scope: scope.id, path: JSON.stringify(path) })).text,
      write: (path, json) => call('editValue', { scope: scope.id, path: JSON.stringify(path), json }),
    };
    const select = (/** @type {CustomEvent<Row>} */ event) => {
      this.selected = event.detail;
      this.#fetchHistory();
    };
    return html`<div class="bar row">
        <h2 class="clip">${scope.module ? `${scope.module}.` : ''}${scope.label}</h2>
        ${scope.open ? nothing : html`<span class="tag" title="Its state can be read but not changed">ended</span>`}
        <span class="grow"></span>
        <vaadin-text-field theme="small" placeholder="Search keys and values" clear-button-visible style="width: 210px" .value=${this.search}
          @value-changed=${(/** @type {Event} */ event) => (this.search = typed(event))}>
          <vaadin-icon slot="prefix" class="icon" icon="font-awesome-solid:magnifying-glass"></vaadin-icon>
        </vaadin-text-field>
        <vaadin-button theme="small tertiary" title="Go back to the initial state"
          ?disabled=${!scope.open || this.at !== undefined} @click=${this.#reset}>${icon('rotate-left')} Reset</vaadin-button>
      </div>
      ${scope.members ? this.#renderMembers(scope.members) : nothing}
      ${this.at === undefined ? nothing : this.#renderPast(scope)}
      <div class="scroll">
        <cerebral-tree selectable .load=${load} .revision=${`${scope.id}/${this.at}/${this.version}`} .search=${this.search}
          .editor=${scope.open && this.at === undefined ? editor : undefined} @path-selected=${select}></cerebral-tree>
      </div>
      <div class="foot row wrap soft">${this.#renderLastChange()}</div>`;
  }

  /** @param {Member[]} members */
  #renderMembers(members) {
    return html`<div class="bar row wrap members">
      <h3>Joined</h3>
      ${members.map(
        ({ state, who, scope, page }) => html`<span class="member row ${state}">
          <span class="dot" role="img" aria-label=${state} title=${state}></span>
          ${who ? preview(who) : html`<span class="soft">as nobody</span>`}
          ${scope ? html`<button class="link clip" @click=${() => this.#choose(scope)}>${page || 'Page'}</button>` : nothing}
        </span>`,
      )}
      ${members.length ? nothing : html`<span class="soft">No page or request of this node</span>`}
    </div>`;
  }

  /** @param {Scope} scope */
  #renderPast(scope) {
    return html`<div class="bar row past">
      ${icon('clock-rotate-left')}
      <span class="grow">You are looking at the past.</span>
      <vaadin-button theme="small tertiary" @click=${() => this.#travel(undefined)}>Back to now</vaadin-button>
      <vaadin-button theme="small primary" ?disabled=${!scope.open} @click=${this.#restore}>Restore this state</vaadin-button>
    </div>`;
  }

  #renderLastChange() {
    if (!this.selected) {
      return 'Select a value to see who changed it last.';
    }
    const path = this.selected.path.join('.');
    const change = this.lastChange;
    if (this.selected.computed) {
      return html`<code>${path}</code> is computed. <a href="modules?tab=dependencies">See what it depends on</a>`;
    }
    if (!change) {
      return html`No kept mutation changed <code>${path}</code>`;
    }
    return html`<code>${path}</code> was last changed by
      ${change.execution
        ? html`<a href=${executionUrl(change.execution)} title=${change.step ?? ''}>${change.by}</a>`
        : html`<b>${change.by}</b>`}
      at ${clock(change.at)}
      <span class="grow"></span>
      <a href="executions?path=${encodeURIComponent(path)}">All that changed it</a>`;
  }
}

customElements.define('qwc-cerebral-state', QwcCerebralState);
