import { LitElement, css, html, nothing } from 'lit';
import { emit } from './dom.js';
import { clock, count } from './format.js';
import { panes, shared } from './styles.js';

/** @import { Scope } from './model.js' */

const GROUPS = { session: 'Sessions', page: 'Live pages', request: 'Recent requests' };

/** The scopes that hold state, by their kind. Fires `scope-chosen` and `more-wanted`. */
export class CerebralScopeList extends LitElement {
  static styles = [
    shared,
    panes,
    css`
      :host { display: block; height: auto; padding: 0; }
      h3 { padding: 14px 12px 4px; }
      .item { line-height: 19px; }
      .item > span { display: block; }
      .label { font-weight: 500; }
      .none { padding: 0 12px; }
    `,
  ];

  static properties = { scopes: { attribute: false }, shown: { attribute: false }, unlisted: { type: Number } };

  constructor() {
    super();
    /** @type {Scope[]} */
    this.scopes = [];
    /** @type {number | undefined} */
    this.shown = undefined;
    this.unlisted = 0;
  }

  render() {
    const itemsOf = (/** @type {string} */ kind) =>
      this.scopes.filter((scope) => scope.kind === kind).map((scope) => this.#renderScope(scope));
    const modules = [...new Set(this.scopes.flatMap(({ module }) => module ?? []))].sort();
    return html`${itemsOf('application')}
    ${modules.map(
      (name) => html`<h3 class="clip">Instances of ${name}</h3>
        ${this.scopes.filter(({ module }) => module === name).map((scope) => this.#renderScope(scope))}`,
    )}
    ${Object.entries(GROUPS).map(([kind, title]) => {
      const items = itemsOf(kind);
      return html`<h3>${title}</h3>${items.length ? items : html`<div class="none small">None</div>`}`;
    })}
    ${this.unlisted ? html`<button class="item link" @click=${() => emit(this, 'more-wanted')}>Show more</button>` : nothing}`;
  }

  /** @param {Scope} scope */
  #renderScope(scope) {
    const first = scope.members ? `${scope.members.length} joined` : scope.kind === 'application' ? '' : clock(scope.openedAt);
    const detail = [first, count(scope.mutations, 'mutation'), scope.session];
    return html`<button class="item" data-kind=${scope.kind} aria-current=${scope.id === this.shown}
      @click=${() => emit(this, 'scope-chosen', scope.id)}>
      <span class="label clip" title=${scope.label}>${scope.label}</span>
      <span class="small clip">${detail.filter(Boolean).join(' · ')}</span>
    </button>`;
  }
}

customElements.define('cerebral-scope-list', CerebralScopeList);
