import { LitElement, css, html, nothing } from 'lit';
import '@vaadin/button';
import './cerebral-tree.js';
import { emit } from './dom.js';
import { icon } from './format.js';
import { complain } from './notifications.js';
import { call } from './server.js';
import { shared } from './styles.js';

/** @import { Stop, View } from './model.js' */

/** Whether the reader stepped last, so that the next stop takes the focus back. */
let stepping = false;

/** An execution that stands at a step: its props and state to see and edit, and the ways to go on. Fires `resumed`. */
export class CerebralStop extends LitElement {
  static styles = [
    shared,
    css`
      :host { display: flex; flex: none; flex-direction: column; border-bottom: 1px solid var(--amber); }
      .controls { padding: 6px 12px 6px 16px; background: color-mix(in srgb, var(--amber) 14%, transparent); }
      .controls > .icon { color: var(--amber); }
      .paths { padding: 4px 16px; border-bottom: 1px solid var(--line); }
      .trees { display: grid; grid-template-columns: 1fr 1fr; }
      section { min-width: 0; max-height: 28vh; padding: 6px 8px; overflow: auto; }
      section + section { border-left: 1px solid var(--line); }
      h3, form { padding: 2px 8px; }
      kbd { margin-left: 4px; font: 10px var(--mono); opacity: 0.75; }
    `,
  ];

  static properties = { stop: { attribute: false }, edits: { state: true } };

  /** @type {number | undefined} */
  #focusedStop;

  constructor() {
    super();
    /** @type {Stop | undefined} */
    this.stop = undefined;
    this.edits = 0;
  }

  /** @param {KeyboardEvent} event */
  #pressed = (event) => {
    if (event.key === 'F8' || event.key === 'F10') {
      event.preventDefault();
      this.#resume(event.key === 'F10');
    }
  };

  connectedCallback() {
    super.connectedCallback();
    addEventListener('keydown', this.#pressed);
  }

  disconnectedCallback() {
    removeEventListener('keydown', this.#pressed);
    super.disconnectedCallback();
  }

  updated() {
    if (stepping && this.stop?.id !== this.#focusedStop) {
      this.#focusedStop = this.stop?.id;
      // A new button can take the focus only once it is drawn.
      requestAnimationFrame(() => /** @type {HTMLElement | null} */ (this.renderRoot.querySelector('#step'))?.focus());
    }
  }

  /**
   * @param {boolean} step
   * @param {string} [path]
   */
  #resume(step, path) {
    stepping = step;
    emit(this, 'resumed');
    call('resume', { stop: this.stop?.id, stepping: step, path }).catch(complain);
  }

  render() {
    const { stop } = this;
    if (!stop) {
      return nothing;
    }
    return html`<div class="controls row">
        ${icon('pause')}
        <span class="grow clip" role="status">${stop.failed ? 'Failed at' : 'Stopped before'} <b>${stop.place}</b></span>
        <vaadin-button id="step" theme="small" aria-label="Step" aria-keyshortcuts="F10" @click=${() => this.#resume(true)}>
          ${icon('forward-step')} Step <kbd>F10</kbd>
        </vaadin-button>
        <vaadin-button theme="small primary" aria-label="Go on" aria-keyshortcuts="F8" @click=${() => this.#resume(false)}>
          ${icon('play')} Go on <kbd>F8</kbd>
        </vaadin-button>
      </div>
      ${stop.paths.length
        ? html`<div class="paths row wrap">
            <span class="soft">Or skip the step, and take the path</span>
            ${stop.paths.map(
              (path) => html`<vaadin-button theme="small" aria-label="Take the path ${path}"
                @click=${() => this.#resume(true, path)}>${path}</vaadin-button>`,
            )}
          </div>`
        : nothing}
      <div class="trees">
        <section data-label="Props">
          <h3>Props</h3>
          ${this.#renderTree(stop, true)}
          <form class="row" @submit=${this.#addProp}>
            <input name="path" aria-label="Name of a new prop" placeholder="name" required />
            <input name="json" aria-label="Value of the new prop" placeholder="value as JSON" required />
            <button class="link fixed">Add prop</button>
          </form>
        </section>
        <section data-label="State"><h3>${stop.scope} state</h3>${this.#renderTree(stop, false)}</section>
      </div>`;
  }

  /**
   * @param {Stop} stop
   * @param {boolean} ofProps
   */
  #renderTree({ id }, ofProps) {
    const load = (/** @type {View} */ view) => call('stoppedRows', { stop: id, ofProps, view: JSON.stringify(view) });
    /** @type {import('./cerebral-tree.js').Editor} */
    const editor = {
      read: async (path) => (await call('stoppedValueAsJson', { stop: id, ofProps, path: JSON.stringify(path) })).text,
      write: (path, json) => this.#write(ofProps, JSON.stringify(path), json),
    };
    return html`<cerebral-tree ?selectable=${!ofProps} .load=${load} .editor=${editor} .revision=${`${id}/${this.edits}`}>
    </cerebral-tree>`;
  }

  /**
   * @param {boolean} ofProps
   * @param {unknown} path
   * @param {unknown} json
   */
  async #write(ofProps, path, json) {
    await call('editStoppedValue', { stop: this.stop?.id, ofProps, path, json });
    this.edits++;
  }

  /** @param {SubmitEvent} event */
  #addProp(event) {
    event.preventDefault();
    const form = /** @type {HTMLFormElement} */ (event.target);
    const fields = new FormData(form);
    this.#write(true, fields.get('path'), fields.get('json')).then(() => form.reset(), complain);
  }
}

customElements.define('cerebral-stop', CerebralStop);
