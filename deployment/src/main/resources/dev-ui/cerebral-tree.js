import { LitElement, css, html, nothing } from 'lit';
import { classMap } from 'lit/directives/class-map.js';
import { repeat } from 'lit/directives/repeat.js';
import { emit } from './dom.js';
import { count, icon, preview } from './format.js';
import { LatestAnswer } from './latest-answer.js';
import { complain, messageOf } from './notifications.js';
import { shared } from './styles.js';

/**
 * @import { Row, Rows, View } from './model.js'
 * @typedef {{read: (path: string[]) => Promise<string>, write: (path: string[], json: string) => Promise<unknown>}} Editor
 */

/** @param {string[]} path */
const keyOf = (path) => JSON.stringify(path);

/** @param {Iterable<string>} keys */
const pathsOf = (keys) => [...keys].map((key) => JSON.parse(key));

/** A value as a tree. The server sends only the rows that are in sight, so the value may be of any size. */
export class CerebralTree extends LitElement {
  static styles = [
    shared,
    css`
      :host { display: block; min-width: 0; }
      .node { gap: 6px; min-height: var(--row-height, 22px); padding: 0 8px 0 calc(var(--inset, 0px) + var(--depth) * 16px); }
      .node:hover { background: color-mix(in srgb, var(--lumo-contrast) 5%, transparent); }
      .node.here { background: color-mix(in srgb, var(--amber) 15%, transparent); box-shadow: inset 3px 0 var(--amber); }
      :host([selectable]) .node[aria-selected='true'] { background: var(--chosen); }
      .twist { display: grid; flex: none; place-items: center; width: 14px; color: var(--faint); cursor: pointer; }
      .twist .icon { width: 9px; height: 9px; transition: rotate 0.1s; }
      [aria-expanded='true'] > .twist .icon { rotate: 90deg; }
      .key { flex: none; max-width: 50%; }
      .match .key, .match .value { border-radius: 3px; background: color-mix(in srgb, var(--amber) 24%, transparent); }
      .below .key::after { content: ' •'; color: var(--amber); }
      .value.string { white-space: pre-wrap; overflow-wrap: anywhere; }
      .tool { flex: none; padding: 0 3px; color: var(--faint); }
      .tool:hover { color: var(--blue); }
      .edit { opacity: 0; }
      .node:hover .edit, .node:focus-within .edit { opacity: 1; }
      textarea {
        display: block;
        width: 100%;
        max-height: 16em;
        margin: 2px 0;
        padding: 2px 6px;
        border: 0;
        border-radius: 4px;
        background: var(--lumo-base-color);
        color: inherit;
        resize: none;
      }
    `,
  ];

  static properties = {
    load: { attribute: false },
    revision: { attribute: false },
    search: {},
    editor: { attribute: false },
    selectable: { type: Boolean },
    tree: { state: true },
    selected: { state: true },
    editing: { state: true },
  };

  /** @type {Set<string>} */
  #open = new Set();
  /** @type {Set<string>} */
  #seen = new Set();
  /** @type {Set<string>} */
  #revealed = new Set();
  /** @type {string[][]} */
  #more = [];
  #latest = new LatestAnswer();

  constructor() {
    super();
    /** @type {((view: View) => Promise<Rows>) | undefined} */
    this.load = undefined;
    /** @type {unknown} The rows are fetched again when this changes. */
    this.revision = undefined;
    this.search = '';
    /** @type {Editor | undefined} */
    this.editor = undefined;
    this.selectable = false;
    /** @type {Rows & {problem?: string} | undefined} */
    this.tree = undefined;
    this.selected = '';
    /** @type {{key: string, json: string, problem?: string} | undefined} */
    this.editing = undefined;
  }

  /** Masks what was revealed and drops an unfinished edit, for when the tree is about to show someone else's state. */
  conceal() {
    this.#revealed.clear();
    this.editing = undefined;
  }

  /** @param {import('lit').PropertyValues} changed */
  willUpdate(changed) {
    if (changed.has('revision') || changed.has('search')) {
      this.#fetch();
    }
  }

  async #fetch() {
    if (!this.load) {
      return;
    }
    const view = { open: pathsOf(this.#open), revealed: pathsOf(this.#revealed), more: this.#more, search: this.search };
    await this.#latest.take(
      this.load(view),
      (tree) => {
        if (this.selectable) {
          this.#openModules(tree.rows);
        }
        this.tree = tree;
      },
      (failure) => (this.tree = { rows: [], problem: messageOf(failure) }),
    );
  }

  /**
   * A module starts open, once: if the reader closes it, it stays closed.
   * @param {Row[]} rows
   */
  #openModules(rows) {
    const modules = rows.filter((row) => row.type === 'object' && (row.path.length === 1 || row.instance)).map((row) => keyOf(row.path));
    const unseen = modules.filter((key) => !this.#seen.has(key));
    for (const key of unseen) {
      this.#seen.add(key);
      this.#open.add(key);
    }
    if (unseen.length) {
      this.#fetch();
    }
  }

  /**
   * @param {Set<string>} set
   * @param {Row} row
   */
  #toggle(set, row) {
    if (!set.delete(keyOf(row.path))) {
      set.add(keyOf(row.path));
    }
    this.#fetch();
  }

  render() {
    if (!this.tree) {
      return nothing;
    }
    const { rows, truncated, problem } = this.tree;
    const focused = rows.find((row) => keyOf(row.path) === this.selected) ?? rows[0];
    return html`<div role="tree">
        ${repeat(
          rows,
          (row) => keyOf(row.path) + (row.remaining ? '+' : ''),
          (row) => (row.remaining ? this.#renderMore(row) : this.#renderRow(row, row === focused)),
        )}
      </div>
      ${rows.length ? nothing : this.#renderRemark(problem ?? (this.search ? 'Nothing matches.' : 'Empty.'))}
      ${truncated ? this.#renderRemark('There is more. Narrow the search, or close some nodes.') : nothing}`;
  }

  /** @param {string} text */
  #renderRemark(text) {
    return html`<div class="node row small" style="--depth: 0">${text}</div>`;
  }

  /** @param {Row} row */
  #renderMore(row) {
    const more = () => {
      this.#more.push(row.path);
      this.#fetch();
    };
    return html`<div class="node row" style="--depth: ${row.path.length}">
      <span class="twist"></span>
      <button class="link" @click=${more}>Show more</button>
      <span class="small">${row.remaining?.toLocaleString('en')} not shown</span>
    </div>`;
  }

  /**
   * @param {Row} row
   * @param {boolean} focused
   */
  #renderRow(row, focused) {
    const key = keyOf(row.path);
    const marks = { here: row.changed === 'here', below: row.changed === 'below', match: !!row.match };
    return html`<div class="node row ${classMap(marks)}" style="--depth: ${Math.max(row.path.length - 1, 0)}"
      role="treeitem" data-path=${row.path.join('.')} tabindex=${focused ? 0 : -1} aria-level=${row.path.length || 1}
      aria-expanded=${row.size ? String(!!row.open) : nothing} aria-selected=${key === this.selected}
      @focus=${() => this.#select(row)} @keydown=${(/** @type {KeyboardEvent} */ event) => this.#pressed(event, row)}>
      <span class="twist" @click=${() => row.size && this.#toggle(this.#open, row)}>
        ${row.size ? icon('chevron-right') : nothing}
      </span>
      ${row.path.length
        ? html`<code class="key clip" @click=${() => row.size && this.#toggle(this.#open, row)}>${row.path.at(-1)}</code>`
        : nothing}
      ${this.editing?.key === key ? this.#renderEditor(row, this.editing) : this.#renderValue(row)}
    </div>`;
  }

  /** @param {Row} row */
  #renderValue(row) {
    const masked = row.type === 'masked';
    return html`<span class="row" @dblclick=${() => this.#edit(row)}>
        ${row.open
          ? html`<span class="small">${count(row.size ?? 0, row.type === 'array' ? 'item' : 'key')}</span>`
          : preview(row)}
      </span>
      ${row.computed ? html`<span class="tag computed">computed</span>` : nothing}
      ${row.secret
        ? html`<button class="tool" title=${masked ? 'Reveal' : 'Mask'} aria-label=${masked ? 'Reveal' : 'Mask'}
            @click=${() => this.#toggle(this.#revealed, row)}>${icon(masked ? 'eye' : 'eye-slash')}</button>`
        : nothing}
      ${this.editor && row.editable
        ? html`<button class="tool edit" title="Edit" aria-label="Edit" tabindex="-1" @click=${() => this.#edit(row)}>
            ${icon('pen')}
          </button>`
        : nothing}`;
  }

  /**
   * @param {Row} row
   * @param {{json: string, problem?: string}} editing
   */
  #renderEditor(row, { json, problem }) {
    return html`<div class="grow">
      <textarea class="mono" aria-label="Value as JSON" spellcheck="false" rows=${json.split('\n').length} .value=${json}
        @keydown=${(/** @type {KeyboardEvent} */ event) => this.#typed(event, row)}></textarea>
      ${problem
        ? html`<div class="problem" role="alert">${problem}</div>`
        : html`<div class="small">JSON. Enter saves, Escape cancels.</div>`}
    </div>`;
  }

  /** @param {Row} row */
  #select(row) {
    this.selected = keyOf(row.path);
    if (this.selectable) {
      emit(this, 'path-selected', row);
    }
  }

  /**
   * @param {KeyboardEvent} event
   * @param {Row} row
   */
  #pressed(event, row) {
    if (event.target !== event.currentTarget) {
      return;
    }
    const items = [...this.renderRoot.querySelectorAll('[role=treeitem]')];
    const move = (/** @type {number} */ by) =>
      /** @type {HTMLElement | undefined} */ (items[items.indexOf(/** @type {Element} */ (event.target)) + by])?.focus();
    /** @type {Record<string, () => unknown>} */
    const keys = {
      ArrowDown: () => move(1),
      ArrowUp: () => move(-1),
      ArrowRight: () => row.size && !row.open && this.#toggle(this.#open, row),
      ArrowLeft: () => row.open && this.#toggle(this.#open, row),
      Enter: () => this.#edit(row),
    };
    if (Object.hasOwn(keys, event.key)) {
      event.preventDefault();
      keys[event.key]();
    }
  }

  /** @param {Row} row */
  async #edit(row) {
    if (!this.editor || !row.editable) {
      return;
    }
    try {
      this.editing = { key: keyOf(row.path), json: await this.editor.read(row.path) };
      await this.updateComplete;
      this.renderRoot.querySelector('textarea')?.focus();
      this.renderRoot.querySelector('textarea')?.select();
    } catch (failure) {
      complain(failure);
    }
  }

  /**
   * @param {KeyboardEvent} event
   * @param {Row} row
   */
  async #typed(event, row) {
    const field = /** @type {HTMLTextAreaElement} */ (event.target);
    const saving = event.key === 'Enter' && !event.shiftKey && !event.isComposing;
    if (!saving && event.key !== 'Escape') {
      return;
    }
    event.preventDefault();
    try {
      if (saving) {
        await this.editor?.write(row.path, field.value);
      }
      /** @type {HTMLElement | null} */ (field.closest('[role=treeitem]'))?.focus();
      this.editing = undefined;
    } catch (failure) {
      this.editing = { key: keyOf(row.path), json: field.value, problem: messageOf(failure) };
    }
  }
}

customElements.define('cerebral-tree', CerebralTree);
