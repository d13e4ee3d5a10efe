import { LitElement, css, html, nothing } from 'lit';
import { live } from 'lit/directives/live.js';
import '@vaadin/button';
import { emit, typed } from './dom.js';
import { clock, count, icon, preview } from './format.js';
import { panes, shared } from './styles.js';

/** @import { Change, Timeline } from './model.js' */

/** The mutations of one scope. Fires `travel` with a mutation's id, 0 for before the first, or null for now. */
export class CerebralTimeline extends LitElement {
  static styles = [
    shared,
    panes,
    css`
      :host { gap: 0; padding: 0; }
      .bar { padding: 10px 12px 6px; }
      .controls { gap: 2px; }
      .controls vaadin-button { min-width: 26px; padding: 0; }
      input { flex: 1; min-width: 0; accent-color: var(--lumo-primary-color); }
      .item { border-bottom: 1px solid var(--line); line-height: 20px; }
      .item .tag { --tone: var(--amber); }
      .item .row { gap: 6px; }
      .item code { flex: 0 0 auto; max-width: 70%; }
      .later > * { opacity: 0.45; }
      .remark { padding: 8px 12px; }
    `,
  ];

  static properties = { timeline: { attribute: false }, at: { attribute: false } };

  constructor() {
    super();
    /** @type {Timeline} */
    this.timeline = { points: [], changes: [], forgotten: 0 };
    /** @type {number | undefined} */
    this.at = undefined;
  }

  /** @param {import('lit').PropertyValues} changed */
  updated(changed) {
    if (changed.has('at')) {
      this.renderRoot.querySelector('[aria-current=true]')?.scrollIntoView({ block: 'nearest' });
    }
  }

  /** @param {number} position how many of the mutations are applied */
  #travel(position) {
    const { points } = this.timeline;
    emit(this, 'travel', position >= points.length ? null : (points[position - 1] ?? 0));
  }

  render() {
    const { points, changes, forgotten } = this.timeline;
    const position = this.at === undefined ? points.length : points.indexOf(this.at) + 1;
    return html`<div class="bar">
        <div class="row">
          <h3 class="grow">Time travel</h3>
          <span class="small position">${position} of ${count(points.length, 'mutation')}</span>
        </div>
        <div class="row controls">
          <vaadin-button theme="small tertiary icon" aria-label="Step back" ?disabled=${position === 0}
            @click=${() => this.#travel(position - 1)}>${icon('backward-step')}</vaadin-button>
          <input type="range" aria-label="Mutations applied" min="0" max=${points.length} .value=${live(String(position))}
            ?disabled=${!points.length} @input=${(/** @type {Event} */ event) => this.#travel(Number(typed(event)))} />
          <vaadin-button theme="small tertiary icon" aria-label="Step forward" ?disabled=${position === points.length}
            @click=${() => this.#travel(position + 1)}>${icon('forward-step')}</vaadin-button>
        </div>
      </div>
      <div class="scroll">
        ${changes.map((change) => this.#renderChange(change, points[position - 1] ?? 0))}
        ${points.length ? nothing : html`<div class="remark small">Nothing has changed this state yet.</div>`}
        ${points.length > changes.length ? html`<div class="remark small">Slide to see the others.</div>` : nothing}
        ${forgotten ? html`<div class="remark small">${count(forgotten, 'older mutation')} dropped.</div>` : nothing}
      </div>`;
  }

  /**
   * @param {Change} change
   * @param {number} current
   */
  #renderChange({ id, kind, path, after, by, at }, current) {
    return html`<button class="item ${id > current ? 'later' : ''}" aria-current=${id === current}
      @click=${() => this.#travel(this.timeline.points.indexOf(id) + 1)}>
      <span class="row"><span class="tag">${kind}</span><code class="clip" title=${path}>${path}</code>${preview(after)}</span>
      <span class="row small"><span class="clip grow">${by}</span><span class="fixed">${clock(at)}</span></span>
    </button>`;
  }
}

customElements.define('cerebral-timeline', CerebralTimeline);
