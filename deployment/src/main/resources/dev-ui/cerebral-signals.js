import { LitElement, css, html, nothing } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import './cerebral-flow.js';
import './cerebral-run-form.js';
import { emit } from './dom.js';
import { empty, icon, moduleName, scopeTag } from './format.js';
import { sourceLink } from './links.js';
import { panes, shared } from './styles.js';

/** @import { Module, Scope, Signal } from './model.js' */

/** The modules with their signals, and the chosen one as a flow chart. Fires `member-chosen`. */
export class CerebralSignals extends LitElement {
  static styles = [
    shared,
    panes,
    css`
      :host { flex: 1; flex-direction: row; gap: 0; min-width: 0; padding: 0; }
      nav { flex: 0 0 clamp(190px, 21%, 300px); }
      nav section + section { border-top: 1px solid var(--line); }
      nav section { padding-bottom: 4px; }
      nav .item.module { padding: 8px 12px 2px; font-weight: 600; }
      nav .item { padding: 2px 12px 2px 24px; }
      nav .item .icon { color: var(--faint); }
      aside { flex: 0 0 clamp(220px, 24%, 340px); }
      .padded { padding: 14px 16px; }
      .about { column-gap: 14px; font-size: 12px; }
      .handler { margin-top: 22px; }
      .handler > .row { margin-bottom: 6px; }
      .handler h3 { color: var(--amber); }
      .handler h3 code { letter-spacing: 0; text-transform: none; }
    `,
  ];

  static properties = { modules: { attribute: false }, visitors: { attribute: false }, chosen: { attribute: false } };

  constructor() {
    super();
    /** @type {Module[]} */
    this.modules = [];
    /** @type {Scope[]} */
    this.visitors = [];
    /** @type {{signal?: string, module?: string}} */
    this.chosen = {};
  }

  render() {
    const { modules } = this;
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
      <button class="item module" aria-current=${module === current} @click=${() => emit(this, 'member-chosen', { module: module.path })}>
        <span class="row"><span class="clip grow">${moduleName(module)}</span>${scopeOf(module)}</span>
      </button>
      ${module.signals.map(
        (signal) => html`<button class="item" data-signal=${signal.name} aria-current=${signal === current}
          @click=${() => emit(this, 'member-chosen', { signal: signal.name })}>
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
      <h2 class="clip">${moduleName(module)}</h2>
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
        <h3 class="row grow">${icon('bolt')} On <code class="clip">${name}</code> in <code>${moduleName(module)}</code></h3>
        ${sourceLink(source)}
      </div>
      <cerebral-flow .flow=${flow}></cerebral-flow>
    </section>`;
  }
}

/** @param {Module} module */
function scopeOf({ scope, key }) {
  return key ? html`<span class="tag application" title="One instance for each ${key}">by ${key}</span>` : scopeTag(scope);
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

customElements.define('cerebral-signals', CerebralSignals);
