import { LitElement, css, html, nothing } from 'lit';
import './cerebral-step-facts.js';
import { DebuggingController } from './debugging.js';
import { duration, icon } from './format.js';
import { sourceLink } from './links.js';
import { shared } from './styles.js';

/** @import { Breakpoint, Execution, Flow, StepRun } from './model.js' */

/** One step of a chart, with its breakpoint, its time and its source. */
export class CerebralStep extends LitElement {
  static styles = [
    shared,
    css`
      :host {
        display: block;
        container-type: inline-size;
        border: 1px solid var(--line);
        border-radius: 6px;
        background: var(--lumo-base-color);
      }
      :host([status='skipped']) { border-style: dashed; background: none; }
      :host([status='running']) { border-color: var(--blue); }
      :host([status='failed']) { border-color: color-mix(in srgb, var(--red) 60%, transparent); }
      :host([stopped]) { border-color: var(--amber); box-shadow: 0 0 0 2px color-mix(in srgb, var(--amber) 45%, transparent); }
      .top { gap: 0; }
      .top .source { min-width: 50px; padding-right: 10px; text-align: right; }
      .gutter { display: grid; flex: none; place-items: center; width: 24px; height: 28px; border-radius: 5px; }
      .gutter::before { content: ''; width: 8px; height: 8px; border: 1px solid var(--faint); border-radius: 50%; }
      .top:hover .gutter::before { border-color: var(--red); }
      .gutter[aria-pressed='true']::before { border-color: var(--red); background: var(--red); }
      .condition { gap: 6px; padding: 0 10px 6px 24px; }
      .condition input { width: 120px; }
      .head { flex: 1; height: 28px; padding: 0 10px 0 2px; border-radius: 5px; }
      .name .result { color: var(--violet); }
      button.head:hover { background: var(--wash); }
      .head > .icon { width: 9px; height: 9px; color: var(--faint); }
      [aria-expanded='true'] > .icon { rotate: 90deg; }
      .name b { font-weight: 600; }
      .name span { color: var(--soft); }
      .track { position: relative; flex: none; width: 130px; height: 6px; border-radius: 3px; background: var(--line); }
      .bar { position: absolute; height: 100%; min-width: 3px; border-radius: 3px; background: var(--lumo-primary-color); }
      .bar.failed, .bar.cancelled { background: var(--tone); }
      .bar.running { animation: pulse 1s ease-in-out infinite; }
      .time { width: 46px; text-align: right; }
      @container (width < 440px) { .track { width: 48px; } .kind { display: none; } }
    `,
  ];

  static properties = {
    step: { attribute: false },
    execution: { attribute: false },
    opened: { state: true },
  };

  #debugging = new DebuggingController(this);

  constructor() {
    super();
    /** @type {Flow | undefined} */
    this.step = undefined;
    /** @type {Execution | undefined} Absent when the step is drawn before any run. */
    this.execution = undefined;
    this.opened = false;
  }

  willUpdate() {
    const { step, execution } = this;
    const stopped = this.#debugging.now.stops.some((stop) => stop.execution === execution?.id && stop.step === step?.id);
    if (stopped && !this.hasAttribute('stopped')) {
      requestAnimationFrame(() => this.scrollIntoView({ block: 'nearest' }));
    }
    this.toggleAttribute('stopped', stopped);
  }

  render() {
    const { step, execution } = this;
    if (!step) {
      return nothing;
    }
    const run = execution?.steps[step.id];
    const { key } = step;
    const breakpoint = this.#debugging.now.breakpoints.find((each) => each.key === key);
    const toggle = () =>
      key && (breakpoint ? this.#debugging.change('removeBreakpoint', { key }) : this.#debugging.change('setBreakpoint', { key, prop: '', value: '' }));
    return html`<div class="top row">
        <button class="gutter" title=${breakpoint ? 'Remove the breakpoint' : 'Stop here'} aria-label="Stop at ${step.name}" aria-pressed=${!!breakpoint} ?disabled=${!key}
          @click=${toggle}></button>
        ${execution && run
          ? html`<button class="head row" aria-expanded=${this.opened} @click=${() => (this.opened = !this.opened)}>
              ${icon('chevron-right')} ${this.#renderName(step)} ${this.#renderTime(run, execution.micros)}
            </button>`
          : html`<button class="head row" tabindex="-1" @click=${toggle}>${this.#renderName(step)}</button>`}
        ${step.source ? sourceLink(step.source, !!execution || !step.result) : html`<span class="source"></span>`}
      </div>
      ${breakpoint ? this.#renderCondition(breakpoint) : nothing}
      ${run
        ? html`<cerebral-step-facts .execution=${execution} .run=${run} ?opened=${this.opened} ?stopped=${this.hasAttribute('stopped')}>
          </cerebral-step-facts>`
        : nothing}`;
  }

  /** @param {Breakpoint} breakpoint */
  #renderCondition({ key, prop, value }) {
    const change = (/** @type {Event} */ event) => {
      const fields = new FormData(/** @type {HTMLFormElement} */ (event.currentTarget));
      this.#debugging.change('setBreakpoint', { key, ...Object.fromEntries(fields) });
    };
    return html`<form class="condition row wrap small" @change=${change}>
      Stop only when the prop <input name="prop" aria-label="Prop of the condition" placeholder="name" value=${prop} />
      is <input name="value" aria-label="Value of the condition" placeholder="value" value=${value} />
    </form>`;
  }

  /** @param {Flow} step */
  #renderName({ name, kind, values, parameters, result }) {
    const text = parameters ? `${name}(${parameters.join(', ')})` : values ? `${name.slice(0, -1)}, ${values.join(', ')})` : name;
    const split = text.includes('(') ? text.indexOf('(') : text.length;
    const returned = result && result !== 'void' ? ` → ${result}` : '';
    return html`<code class="name clip" title=${text + returned}
        ><b>${text.slice(0, split)}</b><span>${text.slice(split)}</span><span class="result">${returned}</span></code>
      ${kind === 'async' || kind === 'blocking' ? html`<span class="tag kind">${kind}</span>` : nothing}
      <span class="grow"></span>`;
  }

  /**
   * @param {StepRun} run
   * @param {number} total
   */
  #renderTime({ start, micros, status }, total) {
    const share = (/** @type {number} */ part) => `${Math.min(100, (100 * part) / Math.max(total, 1)).toFixed(1)}%`;
    return html`<span class="track" title="Started after ${duration(start)}">
        <span class="bar ${status}" style="left: min(${share(start)}, 100% - 3px); width: ${share(micros)}"></span>
      </span>
      <span class="time small fixed">${duration(micros)}</span>`;
  }
}

customElements.define('cerebral-step', CerebralStep);
