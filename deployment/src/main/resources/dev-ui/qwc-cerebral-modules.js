import { css, html, nothing } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import '@vaadin/tabs';
import './cerebral-flow.js';
import { CerebralPage } from './cerebral-page.js';
import './cerebral-routes.js';
import './cerebral-run-form.js';
import './cerebral-warnings.js';
import { empty, icon, scopeTag, sourceLink } from './format.js';
import { call } from './server.js';
import { panes, shared } from './styles.js';

/** @import { Catalogue, Module, Scope, Scopes, Signal, Warning, Watcher } from './model.js' */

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
      nav { flex: 0 0 clamp(190px, 21%, 300px); }
      nav section + section { border-top: 1px solid var(--line); }
      nav section { padding-bottom: 4px; }
      nav .module { padding: 8px 12px 2px; font-weight: 600; }
      nav .item { padding: 2px 12px 2px 24px; }
      nav .item .icon { color: var(--faint); }
      aside { flex: 0 0 clamp(220px, 24%, 340px); }
      .padded { padding: 14px 16px; }
      .about { column-gap: 14px; font-size: 12px; }
      .handler { margin-top: 22px; }
      .handler > .row { margin-bottom: 6px; }
      .handler h3 { color: var(--amber); }
      .handler h3 code { letter-spacing: 0; text-transform: none; }
      .dependency { padding: 0 6px; border: 1px solid var(--line); border-radius: 4px; background: var(--wash); }
      .runs { text-align: right; font-variant-numeric: tabular-nums; }
      .tag.reaction { --tone: var(--amber); }
      .tag.view { --tone: var(--blue); }
    `,
  ];

  static properties = {
    catalogue: { state: true },
    watchers: { state: true },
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
    /** @type {Watcher[]} */
    this.watchers = [];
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
    this.watchers = await call('watchers');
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
    const chooseSignal = (/** @type {CustomEvent<string>} */ event) => {
      this.chosen = { signal: event.detail };
      this.tab = 0;
    };
    return html`${this.renderNotice()}
      <vaadin-tabs theme="small" .selected=${this.tab}
        @selected-changed=${(/** @type {CustomEvent} */ event) => (this.tab = event.detail.value)}>
        ${TABS.map((tab) => html`<vaadin-tab>${tab}${tab === 'warnings' && this.warnings ? html`<span class="tag handled">${this.warnings}</span>` : nothing}</vaadin-tab>`)}
      </vaadin-tabs>
      <div class="panes" @signal-chosen=${chooseSignal}>${this.catalogue ? this.#renderTab(this.catalogue) : nothing}</div>`;
  }

  /** @param {Catalogue} catalogue */
  #renderTab(catalogue) {
    switch (TABS[this.tab]) {
      case 'routes':
        return html`<cerebral-routes class="scroll" .routes=${catalogue.routes}></cerebral-routes>`;
      case 'dependencies':
        return this.#renderWatchers();
      case 'warnings':
        return html`<cerebral-warnings class="scroll" .warnings=${this.mistakes}></cerebral-warnings>`;
      case 'providers':
        return this.#renderProviders(catalogue);
      default:
        return this.#renderModules(catalogue.modules);
    }
  }

  /** @param {Module[]} modules */
  #renderModules(modules) {
    if (!modules.length) {
      return empty('cubes', 'No modules', html`Annotate a class with <code>@CerebralModule("name")</code> to begin.`);
    }
    const signals = modules.flatMap((module) => module.signals);
    const alone = modules.find(({ path }) => path === this.chosen.module);
    const signal = alone ? undefined : (signals.find(({ name }) => name === this.chosen.signal) ?? signals[0]);
    const module = alone ?? modules.find((candidate) => signal && candidate.signals.includes(signal)) ?? modules[0];
    return html`<nav class="pane" aria-label="Modules">
        <div class="scroll">${modules.map((each) => this.#renderNavigation(each, signal ?? module))}</div>
      </nav>
      <div class="pane grow">
        ${signal ? this.#renderSignalBar(module, signal) : this.#renderModuleBar(module)}
        <div class="scroll padded">
          ${signal
            ? html`<cerebral-flow .flow=${signal.flow}></cerebral-flow>`
            : html`<span class="soft">
                ${module.providers.length ? `Brings the providers ${module.providers.join(', ')}.` : ''}
                Choose a signal to see its flow.
              </span>`}
          ${handlersOf(module, modules).map((handler) => this.#renderHandler(handler))}
        </div>
      </div>
      ${signal
        ? html`<aside class="pane">
            ${keyed(
              signal.name,
              html`<cerebral-run-form class="scroll padded" .signal=${signal} .visitors=${this.visitors}></cerebral-run-form>`,
            )}
          </aside>`
        : nothing}`;
  }

  /**
   * @param {Module} module
   * @param {Module | Signal} current
   */
  #renderNavigation(module, current) {
    return html`<section data-module=${module.path}>
      <button class="item module" aria-current=${module === current} @click=${() => (this.chosen = { module: module.path })}>
        <span class="row"><span class="clip grow">${nameOf(module)}</span>${scopeOf(module)}</span>
      </button>
      ${module.signals.map(
        (signal) => html`<button class="item" data-signal=${signal.name} aria-current=${signal === current}
          @click=${() => (this.chosen = { signal: signal.name })}>
          <span class="row">
            <span class="clip grow">${signal.name.slice(signal.name.lastIndexOf('.') + 1)}</span>
            ${signal.routes.length ? html`<span title="Has a route">${icon('signs-post')}</span>` : nothing}
            ${signal.exposed ? html`<span title="Exposed to clients">${icon('globe')}</span>` : nothing}
          </span>
        </button>`,
      )}
    </section>`;
  }

  /** @param {Module} module */
  #renderModuleBar(module) {
    return html`<div class="bar row">
      <h2 class="clip">${nameOf(module)}</h2>
      ${scopeOf(module)}<span class="grow"></span>${sourceLink(module.source)}
    </div>`;
  }

  /**
   * @param {Module} module
   * @param {Signal} signal
   */
  #renderSignalBar(module, signal) {
    return html`<div class="bar">
      <div class="row">
        <h2 class="clip">${signal.name}</h2>
        ${scopeOf(module)} ${signal.exposed ? html`<span class="tag handled">exposed</span>` : nothing}
        ${signal.latest ? html`<span class="tag" title="A new run cancels the one before">latest</span>` : nothing}
        <span class="grow"></span>${sourceLink(signal.source)}
      </div>
      <div class="about row wrap soft">
        ${signal.routes.map((pattern) => html`<span>Route <code>${pattern}</code></span>`)}
        <a href="map?node=${encodeURIComponent(`signal:${signal.name}`)}">Show on the map</a>
        ${signal.propsType ? html`<span>Props <code>${signal.propsType}</code></span>` : nothing}
      </div>
    </div>`;
  }

  /** @param {Module['handlers'][number] & {module: Module}} handler */
  #renderHandler({ name, flow, source, module }) {
    return html`<section class="handler">
      <div class="row">
        <h3 class="row grow">${icon('bolt')} On <code class="clip">${name}</code> in <code>${nameOf(module)}</code></h3>
        ${sourceLink(source)}
      </div>
      <cerebral-flow .flow=${flow}></cerebral-flow>
    </section>`;
  }

  #renderWatchers() {
    if (!this.watchers.length) {
      return empty('diagram-project', 'Nothing depends on state yet', 'Computed values, reactions and views are listed here.');
    }
    return html`<div class="scroll"><table>
      <thead><tr><th>Kind</th><th>Name</th><th>Depends on</th><th class="runs">Runs</th><th>Source</th></tr></thead>
      <tbody>
        ${this.watchers.map(
          ({ kind, name, dependencies, runs, source }) => html`<tr data-name=${name}>
            <td><span class="tag ${kind}">${kind}</span></td>
            <td><code>${name}</code></td>
            <td><div class="row wrap">
              ${dependencies.map((path) => html`<code class="dependency">${path}</code>`)}
              ${runs || dependencies.length ? nothing : html`<span class="small">Known once it has run</span>`}
            </div></td>
            <td class="runs">${runs.toLocaleString('en')}</td>
            <td>${sourceLink(source)}</td>
          </tr>`,
        )}
      </tbody>
    </table></div>`;
  }

  /** @param {Catalogue} catalogue */
  #renderProviders({ providers, modules }) {
    const rows = [
      ...providers,
      ...modules.flatMap((module) =>
        module.providers.map((name) => ({ name, source: module.source, from: `module ${nameOf(module)}` })),
      ),
    ];
    if (!rows.length) {
      return empty('plug', 'No providers', html`Put <code>@CerebralProvider("name")</code> on a bean to see its calls.`);
    }
    return html`<div class="scroll"><table>
      <thead><tr><th>Name</th><th>From</th><th>Source</th></tr></thead>
      <tbody>
        ${rows.map(
          ({ name, from, source }) => html`<tr data-name=${name}>
            <td><code>${name}</code></td><td>${from}</td><td>${sourceLink(source)}</td>
          </tr>`,
        )}
      </tbody>
    </table></div>`;
  }
}

/** @param {Module} module */
function scopeOf({ scope, key }) {
  return key ? html`<span class="tag application" title="One instance for each ${key}">by ${key}</span>` : scopeTag(scope);
}

/** @param {Module} module */
function nameOf(module) {
  return module.path || '(root)';
}

/**
 * The handlers that an error in a module meets, in the order it meets them.
 *
 * @param {Module} module
 * @param {Module[]} modules
 */
function handlersOf(module, modules) {
  return modules
    .filter(({ path }) => !path || `${module.path}.`.startsWith(`${path}.`))
    .sort((one, other) => other.path.length - one.path.length)
    .flatMap((owner) => owner.handlers.map((handler) => ({ ...handler, module: owner })));
}

customElements.define('qwc-cerebral-modules', QwcCerebralModules);
