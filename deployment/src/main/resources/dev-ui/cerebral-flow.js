import { LitElement, css, html, nothing } from 'lit';
import './cerebral-step.js';
import { icon } from './format.js';
import { shared } from './styles.js';

/** @import { Branch, Execution, Flow } from './model.js' */

/** A sequence as a flow chart. With an execution, what ran is filled in and the rest is dimmed. */
export class CerebralFlow extends LitElement {
  static styles = [
    shared,
    css`
      :host { display: block; --gap: 10px; }
      .steps { display: grid; grid-template-columns: minmax(0, 1fr); align-content: start; gap: var(--gap); }
      .node { position: relative; }
      .node + .node::before {
        content: '';
        position: absolute;
        top: calc(-1 * var(--gap));
        left: 14px;
        height: var(--gap);
        border-left: 2px solid var(--rail);
      }

      .branch { position: relative; display: flex; align-items: flex-start; gap: 8px; padding: 6px 0 0 30px; }
      .branch::before, .branch::after { content: ''; position: absolute; top: 0; left: 14px; border-left: 2px solid var(--rail); }
      .branch::before { bottom: 0; }
      .node:last-child > .branch:last-child::before { display: none; }
      .branch::after { width: 16px; height: 22px; border-bottom: 2px solid var(--rail); border-bottom-left-radius: 8px; }
      .branch > .steps { flex: 1; min-width: 0; }
      .label {
        --tone: var(--soft);
        flex: none;
        min-width: 72px;
        max-width: 190px;
        margin-top: 4px;
        padding: 0 9px;
        border: 1px solid color-mix(in srgb, var(--tone) 45%, transparent);
        border-radius: 11px;
        color: var(--tone);
        font-size: 12px;
        line-height: 20px;
        text-align: center;
      }
      .catch > .label { --tone: var(--amber); }
      .taken { --taken: var(--green); }
      .taken.catch { --taken: var(--amber); }
      .taken > .label { --tone: var(--taken); background: color-mix(in srgb, var(--taken) 14%, transparent); font-weight: 600; }
      .taken::after { z-index: 1; border-color: var(--taken); }
      .dimmed > .label, cerebral-step[status='skipped'] { opacity: 0.6; }
      .nothing { line-height: 30px; }

      .group { padding: 4px 10px 10px; border: 1px solid var(--line); border-radius: 8px; background: var(--wash); }
      .group > h3 { gap: 6px; line-height: 24px; }
      .group > h3 code { color: var(--ink); letter-spacing: 0; text-transform: none; }
      .lanes { display: grid; grid-auto-columns: minmax(250px, 1fr); grid-auto-flow: column; gap: 10px; overflow-x: auto; }
      .lanes > .steps { container-type: inline-size; }
      @container (width < 480px) {
        .branch { flex-direction: column; align-items: stretch; gap: 4px; }
        .label { align-self: flex-start; }
      }
    `,
  ];

  static properties = { flow: { attribute: false }, execution: { attribute: false } };

  constructor() {
    super();
    /** @type {Flow | undefined} */
    this.flow = undefined;
    /** @type {Execution | undefined} */
    this.execution = undefined;
  }

  render() {
    return this.flow ? this.#renderSteps(this.flow) : nothing;
  }

  /**
   * @param {Flow} flow
   * @returns {unknown}
   */
  #renderSteps(flow) {
    const steps = unwrapped(flow);
    return html`<div class="steps">
      ${steps.length ? steps.map((step) => this.#renderNode(step)) : html`<span class="small nothing">no steps</span>`}
    </div>`;
  }

  /** @param {Flow} step */
  #renderNode(step) {
    const run = this.execution?.steps[step.id];
    return html`<div class="node">
      ${isGroup(step)
        ? this.#renderGroup(step)
        : html`<cerebral-step data-name=${step.name} status=${run?.status ?? (this.execution ? 'skipped' : 'drawn')}
            .step=${step} .execution=${this.execution}></cerebral-step>`}
      ${step.paths.map((path) => this.#renderBranch(path, 'path', run?.path === path.name || this.#ran(path.flow)))}
      ${step.handlers.map((handler) => this.#renderBranch(handler, 'catch', this.#ran(handler.flow)))}
    </div>`;
  }

  /** @param {Flow} group */
  #renderGroup(group) {
    const inside = { ...group, name: '', paths: [], handlers: [] };
    if (group.kind === 'sequence' && !group.name) {
      return this.#renderSteps(inside);
    }
    return html`<div class="group ${group.kind}">
      <h3 class="row">
        ${icon(group.kind === 'parallel' ? 'grip-lines-vertical' : 'list-ol')} ${group.kind} <code>${group.name}</code>
      </h3>
      ${group.kind === 'parallel'
        ? html`<div class="lanes">${group.steps.map((lane) => this.#renderSteps(lane))}</div>`
        : this.#renderSteps(inside)}
    </div>`;
  }

  /**
   * @param {Branch} branch
   * @param {'path'|'catch'} kind
   * @param {boolean} taken
   */
  #renderBranch({ name, flow }, kind, taken) {
    const state = this.execution ? (taken ? 'taken' : 'dimmed') : '';
    return html`<div class="branch ${kind} ${state}" data-path=${name}>
      <span class="label clip" title=${name}>${kind === 'catch' ? html`${icon('bolt')} ` : nothing}${name}</span>
      ${this.#renderSteps(flow)}
    </div>`;
  }

  /**
   * @param {Flow} flow
   * @returns {boolean}
   */
  #ran(flow) {
    return !!this.execution?.steps[flow.id] || flow.steps.some((step) => this.#ran(step));
  }
}

/** @param {Flow} step */
function isGroup(step) {
  return step.kind === 'sequence' || step.kind === 'parallel';
}

/**
 * A sequence with no name, paths or handlers of its own needs no frame.
 *
 * @param {Flow} flow
 * @returns {Flow[]}
 */
function unwrapped(flow) {
  const plain = flow.kind === 'sequence' && !flow.name && !flow.paths.length && !flow.handlers.length;
  return plain ? flow.steps.flatMap(unwrapped) : [flow];
}

customElements.define('cerebral-flow', CerebralFlow);
