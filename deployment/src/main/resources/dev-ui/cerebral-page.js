import { html, nothing } from 'lit';
import { QwcHotReloadElement } from 'qwc-hot-reload-element';
import './cerebral-breakpoint-bar.js';
import { showDebugging } from './debugging.js';
import { count, icon } from './format.js';
import { complain } from './notifications.js';
import { call } from './server.js';

/** @import { Notice } from './model.js' */

const RETRY_MILLIS = 1000;
const RESTART_MILLIS = 10000;

/** @param {number} millis */
const pause = (millis) => new Promise((resume) => setTimeout(resume, millis));

/**
 * A page that follows the application. It asks for the next change only after it has drawn the last, so a flood of
 * signals can never queue up in the browser. Its asking also tells the server that somebody is there for breakpoints.
 */
export class CerebralPage extends QwcHotReloadElement {
  /** @type {import('lit').PropertyDeclarations} */
  static properties = { version: { state: true }, notice: { state: true }, warnings: { state: true } };

  #connection = 0;

  constructor() {
    super();
    /** Changes whenever the server has something new. */
    this.version = -1;
    /** @type {Notice | undefined} */
    this.notice = undefined;
    /** How many mistakes `quarkus.cerebral.strict` would refuse. */
    this.warnings = 0;
  }

  connectedCallback() {
    super.connectedCallback();
    this.hotReload();
  }

  disconnectedCallback() {
    this.#connection++;
    super.disconnectedCallback();
  }

  hotReload() {
    this.#follow(++this.#connection);
  }

  /** Fetches what the page shows. */
  async refresh() {}

  /** @param {number} connection */
  async #follow(connection) {
    let seen = -1;
    while (connection === this.#connection) {
      try {
        const { version, notice, restarting, debugging, warnings } = await call('nextChange', { seen });
        if (restarting) {
          // Quarkus logs a call that it gets while it is down. It calls hotReload when it is back.
          await pause(RESTART_MILLIS);
        } else if (connection === this.#connection && (version !== seen || warnings !== this.warnings)) {
          showDebugging(debugging);
          this.warnings = warnings;
          this.notice = notice;
          await this.refresh();
          this.version = seen = version;
        }
      } catch {
        // The application is restarting, and the Dev UI shows that already.
        await pause(RETRY_MILLIS);
      }
    }
  }

  /** @param {string} name */
  parameter(name) {
    return new URLSearchParams(location.search).get(name) ?? undefined;
  }

  /** What stands above every page. */
  renderNotice() {
    return html`${this.#renderReloadNotice()} ${this.renderWarnings()} <cerebral-breakpoint-bar></cerebral-breakpoint-bar>`;
  }

  /** @returns {unknown} */
  renderWarnings() {
    return this.warnings
      ? html`<a class="warnings row" href="modules?tab=warnings">
          ${icon('triangle-exclamation')} ${count(this.warnings, 'warning')} about the modules
        </a>`
      : nothing;
  }

  #renderReloadNotice() {
    if (!this.notice) {
      return nothing;
    }
    return html`<div class="notice row" role="status">
      ${icon('triangle-exclamation')}
      <div class="grow">
        ${this.notice.text}
        <ul>${this.notice.dropped.map((reason) => html`<li>${reason}</li>`)}</ul>
      </div>
      <button class="link" @click=${() => call('dismissNotice').catch(complain)}>Dismiss</button>
    </div>`;
  }
}
