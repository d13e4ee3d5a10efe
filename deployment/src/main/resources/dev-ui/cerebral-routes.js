import { LitElement, css, html, nothing } from 'lit';
import '@vaadin/text-field';
import { emit, typed } from './dom.js';
import { empty, icon, preview } from './format.js';
import { LatestAnswer } from './latest-answer.js';
import { messageOf } from './notifications.js';
import { call } from './server.js';
import { shared } from './styles.js';

/**
 * @import { Preview, Route } from './model.js'
 * @typedef {{route?: Route, values?: (Preview & {name: string})[], problem?: string}} Match
 */

/** The routes in the order they are tried, and what a URL would match. */
export class CerebralRoutes extends LitElement {
  static styles = [
    shared,
    css`
      :host { display: block; }
      .try { padding: 4px 16px 12px; border-bottom: 1px solid var(--line); }
      vaadin-text-field { width: min(100%, 560px); }
      .answer { min-height: 26px; margin-top: 4px; }
      .answer > .icon { color: var(--green); }
      .pair { gap: 6px; padding: 1px 8px; border: 1px solid var(--line); border-radius: 4px; background: var(--wash); }
      tr.matched { background: var(--chosen); box-shadow: inset 3px 0 var(--lumo-primary-color); }
    `,
  ];

  static properties = { routes: { attribute: false }, match: { state: true } };

  #url = '';
  #latest = new LatestAnswer();

  constructor() {
    super();
    /** @type {Route[]} */
    this.routes = [];
    /** @type {Match | undefined} */
    this.match = undefined;
  }

  /** @param {import('lit').PropertyValues} changed */
  willUpdate(changed) {
    if (changed.has('routes')) {
      this.#try(this.#url);
    }
  }

  /** @param {string} url */
  #try(url) {
    this.#url = url;
    this.#latest.take(
      url ? call('matchUrl', { url }) : Promise.resolve(undefined),
      (match) => (this.match = match),
      (failure) => (this.match = { problem: messageOf(failure) }),
    );
  }

  render() {
    if (!this.routes.length) {
      return empty('signs-post', 'No routes', html`Put <code>@Route("/users/:id")</code> on a signal to give it a URL.`);
    }
    return html`<div class="try">
        <vaadin-text-field label="Try a URL" placeholder="/path?query" clear-button-visible
          @value-changed=${(/** @type {Event} */ event) => this.#try(typed(event).trim())}></vaadin-text-field>
        <div class="answer row wrap" role="status">${this.#renderMatch()}</div>
      </div>
      <table>
        <thead><tr><th>Pattern</th><th>Signal</th><th>View</th></tr></thead>
        <tbody>${this.routes.map((route) => this.#renderRoute(route))}</tbody>
      </table>`;
  }

  #renderMatch() {
    if (!this.match) {
      return html`<span class="soft">Shows the route and its values. No signal runs.</span>`;
    }
    const { route, values = [], problem } = this.match;
    if (!route) {
      return html`<span class="problem">${problem ?? 'No route matches. The URL passes on to REST resources and static files.'}</span>`;
    }
    return html`${icon('circle-check')} <b>${route.signal ?? route.pattern}</b>
      <span class="soft">${values.length ? 'with' : 'with no values'}</span>
      ${values.map((value) => html`<span class="pair row"><code>${value.name}</code> ${preview(value)}</span>`)}`;
  }

  /** @param {Route} route */
  #renderRoute({ pattern, signal, view }) {
    return html`<tr class=${pattern === this.match?.route?.pattern ? 'matched' : ''}>
      <td><code>${pattern}</code></td>
      <td>${signal ? html`<button class="link" @click=${() => emit(this, 'signal-chosen', signal)}>${signal}</button>` : nothing}</td>
      <td>${view ? html`<code>${view}</code>` : html`<span class="small">JSON</span>`}</td>
    </tr>`;
  }
}

customElements.define('cerebral-routes', CerebralRoutes);
