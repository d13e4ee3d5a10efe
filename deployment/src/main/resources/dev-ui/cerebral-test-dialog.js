import { LitElement, html, nothing } from 'lit';
import '@vaadin/button';
import '@vaadin/dialog';
import { dialogFooterRenderer, dialogRenderer } from '@vaadin/dialog/lit.js';
import 'qui-themed-code-block';
import { download } from './dom.js';
import { complain, tell } from './notifications.js';
import { call } from './server.js';

/** Shows an execution as the source of a test, to copy or download. */
export class CerebralTestDialog extends LitElement {
  static properties = { test: { state: true } };

  constructor() {
    super();
    /** @type {{className: string, source: string} | undefined} */
    this.test = undefined;
  }

  /** @param {number} id */
  async open(id) {
    try {
      this.test = await call('copyAsTest', { execution: id });
    } catch (failure) {
      complain(failure);
    }
  }

  render() {
    if (!this.test) {
      return nothing;
    }
    const { className, source } = this.test;
    const close = () => (this.test = undefined);
    const copy = async () => {
      try {
        await navigator.clipboard.writeText(source);
        tell(`Copied ${className}.`);
        close();
      } catch {
        complain('The browser refused the clipboard. Download the file instead.');
      }
    };
    const body = () => html`<qui-themed-code-block mode="java" .content=${source}
      style="display: block; width: min(880px, 80vw); font-size: 13px"></qui-themed-code-block>`;
    const footer = () => html`<vaadin-button theme="tertiary" @click=${close}>Close</vaadin-button>
      <vaadin-button @click=${() => download(`${className}.java`, source)}>Download</vaadin-button>
      <vaadin-button theme="primary" @click=${copy}>Copy</vaadin-button>`;
    return html`<vaadin-dialog header-title="${className}.java" opened @closed=${close}
      ${dialogRenderer(body, [source])} ${dialogFooterRenderer(footer, [source])}></vaadin-dialog>`;
  }
}

customElements.define('cerebral-test-dialog', CerebralTestDialog);
