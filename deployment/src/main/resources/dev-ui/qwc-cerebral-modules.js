import { css, html, nothing } from 'lit';
import '@vaadin/tabs';
import './cerebral-dependencies.js';
import { CerebralPage } from './cerebral-page.js';
import './cerebral-providers.js';
import './cerebral-routes.js';
import './cerebral-signals.js';
import './cerebral-warnings.js';
import { call } from './server.js';
import { panes, shared } from './styles.js';

/** @import { Catalogue, Dependent, Scope, Scopes, Warning } from './model.js' */

const VISITORS = 30;
const TABS = ['signals', 'routes', 'dependencies', 'providers', 'warnings'];

export class QwcCerebralModules extends CerebralPage {
  static styles = [
    shared,
    panes,
    css`
      vaadin-tabs { flex: none; box-shadow: none; }
      vaadin-tab { text-transform: capitalize; }
      vaadin-tab .tag { margin-left: 6px; }
    `,
  ];

  static properties = {
    catalogue: { state: true },
    dependents: { state: true },
    mistakes: { state: true },
    visitors: { state: true },
    tab: { state: true },
    chosen: { state: true },
  };

  /** Signals and routes change only with a reload. */
  #stale = true;

  constructor() {
    super();
    /** @type {Catalogue | undefined} */
    this.catalogue = undefined;
    /** @type {Dependent[]} */
    this.dependents = [];
    /** @type {Warning[]} */
    this.mistakes = [];
    /** @type {Scope[]} */
    this.visitors = [];
    this.tab = 0;
    /** @type {{signal?: string, module?: string}} */
    this.chosen = {};
  }

  connectedCallback() {
    this.chosen = { signal: this.parameter('signal') };
    this.tab = Math.max(TABS.indexOf(this.parameter('tab') ?? ''), 0);
    super.connectedCallback();
  }

  hotReload() {
    this.#stale = true;
    super.hotReload();
  }

  async refresh() {
    if (this.#stale) {
      this.catalogue = await call('catalogue');
      this.#stale = false;
    }
    this.dependents = await call('dependencies');
    this.mistakes = await call('listWarnings');
    /** @type {Scopes} */
    const { scopes } = await call('scopes', { limit: VISITORS });
    const visitors = scopes.filter(({ kind, open }) => open && (kind === 'session' || kind === 'page'));
    // An open menu closes when its items are replaced.
    const names = (/** @type {Scope[]} */ list) => list.map(({ id, label }) => id + label).join();
    if (names(visitors) !== names(this.visitors)) {
      this.visitors = visitors;
    }
  }

  /** The tab counts them. */
  renderWarnings() {
    return nothing;
  }

  render() {
    const choose = (/** @type {CustomEvent} */ event) => {
      this.chosen = event.detail;
      this.tab = 0;
    };
    return html`${this.renderNotice()}
      <vaadin-tabs theme="small" .selected=${this.tab}
        @selected-changed=${(/** @type {CustomEvent} */ event) => (this.tab = event.detail.value)}>
        ${TABS.map((tab) => html`<vaadin-tab>${tab}${tab === 'warnings' && this.warnings ? html`<span class="tag handled">${this.warnings}</span>` : nothing}</vaadin-tab>`)}
      </vaadin-tabs>
      <div class="panes" @member-chosen=${choose}>${this.catalogue ? this.#renderTab(this.catalogue) : nothing}</div>`;
  }

  /** @param {Catalogue} catalogue */
  #renderTab(catalogue) {
    switch (TABS[this.tab]) {
      case 'routes':
        return html`<cerebral-routes class="scroll" .routes=${catalogue.routes}></cerebral-routes>`;
      case 'dependencies':
        return html`<cerebral-dependencies class="scroll" .dependents=${this.dependents}></cerebral-dependencies>`;
      case 'warnings':
        return html`<cerebral-warnings class="scroll" .warnings=${this.mistakes}></cerebral-warnings>`;
      case 'providers':
        return html`<cerebral-providers class="scroll" .catalogue=${catalogue}></cerebral-providers>`;
      default:
        return html`<cerebral-signals .modules=${catalogue.modules} .visitors=${this.visitors} .chosen=${this.chosen}></cerebral-signals>`;
    }
  }
}

customElements.define('qwc-cerebral-modules', QwcCerebralModules);
