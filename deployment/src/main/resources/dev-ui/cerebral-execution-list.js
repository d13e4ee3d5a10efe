import { LitElement, css, html, nothing } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { DebuggingController } from './debugging.js';
import { emit } from './dom.js';
import { clock, count, duration, empty, outcomeDot, scopeTag, trigger } from './format.js';
import { panes, shared } from './styles.js';

/** @import { Listing, Summary } from './model.js' */

/** The executions, as stories. Fires `execution-chosen`, without an id to follow the newest, and `older-wanted`. */
export class CerebralExecutionList extends LitElement {
  static styles = [
    shared,
    panes,
    css`
      :host { gap: 0; padding: 0; }
      .item { border-bottom: 1px solid var(--line); line-height: 20px; }
      .item .signal { font-weight: 600; }
      .item .small.row { padding-left: 16px; }
      .item:has(+ .nested) { border-bottom-color: transparent; }
      .item.nested { padding: 2px 12px 4px calc(12px + var(--depth) * 16px); }
      .item.nested .signal { font-weight: 400; }
      .more { width: 100%; padding: 10px; text-align: center; }
    `,
  ];

  static properties = { listing: { attribute: false }, shown: { attribute: false }, pinned: { type: Boolean } };

  #debugging = new DebuggingController(this);

  constructor() {
    super();
    /** @type {Listing | undefined} */
    this.listing = undefined;
    /** @type {number | undefined} The execution beside the list. */
    this.shown = undefined;
    /** Whether the reader chose it. */
    this.pinned = false;
  }

  render() {
    if (!this.listing) {
      return nothing;
    }
    const { executions, matching, kept, dropped, newer, more } = this.listing;
    // One stop for Tab. The arrow keys move within the list.
    const tabStop = executions.find(({ id }) => id === this.shown) ?? executions[0];
    return html`<div class="scroll" @keydown=${this.#pressed}>
        ${repeat(executions, ({ id }) => id, (summary) => this.#renderItem(summary, summary === tabStop))}
        ${more ? html`<button class="link more" @click=${() => emit(this, 'older-wanted')}>Show older</button>` : nothing}
        ${kept && !matching ? empty('filter', 'Nothing matches', 'Try a wider filter.') : nothing}
      </div>
      <div class="foot row small">
        <span class="grow clip total">
          ${matching === kept ? '' : `${matching.toLocaleString('en')} of `}${count(kept, 'execution')}${dropped
            ? `, ${dropped.toLocaleString('en')} dropped`
            : ''}
        </span>
        ${newer ? html`<span class="tag application">${newer.toLocaleString('en')} new</span>` : nothing}
        ${this.pinned && this.shown !== executions[0]?.id
          ? html`<button class="link fixed" @click=${() => emit(this, 'execution-chosen')}>Follow newest</button>`
          : nothing}
      </div>`;
  }

  /**
   * @param {Summary} summary
   * @param {boolean} tabStop
   */
  #renderItem(summary, tabStop) {
    const { id, signal, scope, imported, depth = 0, unlisted } = summary;
    const outcome = this.#debugging.now.stops.some(({ execution }) => execution === id) ? 'stopped' : summary.outcome;
    return html`<button class="item ${depth ? 'nested' : ''}" style="--depth: ${Math.min(depth, 4)}" data-signal=${signal}
      aria-current=${id === this.shown} tabindex=${tabStop ? 0 : -1} @click=${() => emit(this, 'execution-chosen', id)}>
      <span class="row">
        ${outcomeDot(outcome)}
        <span class="signal clip grow">${signal}</span>
        ${imported && !depth ? html`<span class="tag">imported</span>` : nothing} ${scopeTag(scope)}
      </span>
      ${depth
        ? nothing
        : html`<span class="row small">
            <span class="clip grow" title=${summary.cause ?? ''}>${trigger(summary)}</span>
            <span class="fixed" title="Started at ${clock(summary.startedAt)}">
              ${outcome === 'running' || outcome === 'stopped' ? outcome : duration(summary.micros)}
            </span>
          </span>`}
      ${unlisted ? html`<span class="row small">and ${unlisted.toLocaleString('en')} more</span>` : nothing}
    </button>`;
  }

  /** @param {KeyboardEvent} event */
  #pressed(event) {
    const item = /** @type {Element} */ (event.target);
    const next = { ArrowDown: item.nextElementSibling, ArrowUp: item.previousElementSibling }[event.key];
    if (next instanceof HTMLButtonElement) {
      event.preventDefault();
      next.focus();
      next.click();
    }
  }
}

customElements.define('cerebral-execution-list', CerebralExecutionList);
