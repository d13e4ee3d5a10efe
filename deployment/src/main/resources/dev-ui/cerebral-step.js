import { LitElement, css, html, nothing } from 'lit';
import './cerebral-tree.js';
import { DebuggingController } from './debugging.js';
import { duration, emit, icon, outcomeDot, preview, sourceLink } from './format.js';
import { call } from './server.js';
import { shared } from './styles.js';

/** @import { Breakpoint, Call, Execution, Failure, Flow, Mutation, StepRun, Summary, Value, View } from './model.js' */

/**
 * A recorded value, as a tree that opens.
 *
 * @param {Execution} execution
 * @param {Value} value
 */
export function valueTree(execution, value) {
  const load = (/** @type {View} */ view) =>
    call('valueRows', { execution: execution.id, ref: value.ref, view: JSON.stringify(view) });
  return html`<cerebral-tree .load=${load} .revision=${`${execution.id}/${value.ref}`}></cerebral-tree>`;
}

/** One step: a line for each thing it did, and when opened the values in full. */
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
      .top .source { padding-right: 10px; }
      .gutter { display: grid; flex: none; place-items: center; width: 24px; height: 28px; border-radius: 5px; }
      .gutter::before { content: ''; width: 8px; height: 8px; border: 1px solid var(--rail); border-radius: 50%; }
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
      @container (width < 440px) { .track { width: 48px; } .kind, .top .source { display: none; } }
      .facts { display: grid; grid-template-columns: minmax(0, 1fr); gap: 2px; padding: 0 10px 6px 43px; }
      .facts:not(:has(*)) { display: none; }
      .fact { gap: 6px; min-height: 20px; }
      .fact > .icon { width: 10px; height: 10px; color: var(--faint); }
      .fact .target { flex: 0 0 auto; max-width: 60%; }
      .undone code, .undone .value { text-decoration: line-through; }
      .before { flex: none; max-width: 30%; opacity: 0.75; }
      .mutation .tag { --tone: var(--amber); }
      .call .tag:first-child { --tone: var(--violet); }
      dl {
        display: grid;
        grid-template-columns: 70px minmax(0, 1fr);
        margin: 0 0 2px;
        padding: 3px 0 3px 8px;
        border-radius: 4px;
        background: var(--wash);
      }
      dt { color: var(--faint); font-size: 12px; line-height: 22px; }
      dd { margin: 0; }
      pre { max-height: 14em; margin: 3px 0; overflow: auto; color: var(--soft); font: 11px/1.5 var(--mono); }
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
    const toggle = () => key && this.#debugging.change(breakpoint ? 'removeBreakpoint' : 'setBreakpoint', breakpoint ? { key } : { key, prop: '', value: '' });
    return html`<div class="top row">
        <button class="gutter" title="Stop here" aria-label="Stop at ${step.name}" aria-pressed=${!!breakpoint} ?disabled=${!key}
          @click=${toggle}></button>
        ${execution && run
          ? html`<button class="head row" aria-expanded=${this.opened} @click=${() => (this.opened = !this.opened)}>
              ${icon('chevron-right')} ${this.#renderName(step)} ${this.#renderTime(run, execution.micros)}
            </button>`
          : html`<button class="head row" tabindex="-1" @click=${toggle}>${this.#renderName(step)}</button>`}
        ${sourceLink(step.source, !step.result)}
      </div>
      ${breakpoint ? this.#renderCondition(breakpoint) : nothing} ${execution && run ? this.#renderFacts(execution, run) : nothing}`;
  }

  /** @param {Breakpoint} breakpoint */
  #renderCondition({ key, prop, value }) {
    const change = (/** @type {Event} */ event) => {
      const fields = new FormData(/** @type {HTMLFormElement} */ (event.currentTarget));
      this.#debugging.change('setBreakpoint', { key, ...Object.fromEntries(fields) });
    };
    return html`<form class="condition row wrap small" @change=${change}>
      Stop only when the prop <input name="prop" aria-label="Prop of the condition" placeholder="any" value=${prop} />
      is <input name="value" aria-label="Value of the condition" value=${value} />
    </form>`;
  }

  /**
   * @param {Execution} execution
   * @param {StepRun} run
   */
  #renderFacts(execution, run) {
    return html`<div class="facts">
        ${this.#renderValues(execution, { Props: run.props, Output: run.output })}
        ${run.calls.map((made) => this.#renderCall(execution, made))}
        ${run.mutations.map((mutation) => this.#renderMutation(execution, mutation))}
        ${run.notes.map(
          ({ label, value }) => html`<div class="fact row note">
              <span class="tag">note</span><span class="target clip">${label}</span>${preview(value)}
            </div>
            ${this.#renderValues(execution, { Note: value })}`,
        )}
        ${run.started.map((started) => this.#renderStarted(started))}
        ${run.omitted ? html`<div class="small">and ${run.omitted.toLocaleString('en')} more</div>` : nothing}
        ${run.error ? this.#renderFailure(execution, run.error) : nothing}
      </div>`;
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

  /**
   * @param {Execution} execution
   * @param {Record<string, Value | undefined>} values
   */
  #renderValues(execution, values) {
    if (!this.opened || !Object.values(values).some(Boolean)) {
      return nothing;
    }
    return html`<dl>
      ${Object.entries(values).map(([label, value]) =>
        value ? html`<dt>${label}</dt><dd data-label=${label}>${valueTree(execution, value)}</dd>` : nothing,
      )}
    </dl>`;
  }

  /**
   * @param {Execution} execution
   * @param {Mutation} mutation
   */
  #renderMutation(execution, { kind, path, before, after, added, removed, undone }) {
    const from = before.type === 'absent' ? nothing : html`<span class="row before">${preview(before)}</span>`;
    const change =
      added || removed
        ? html`${removed ? html`${icon('minus')} ${preview(removed)}` : nothing}
          ${added ? html`${icon('plus')} ${preview(added)}` : nothing}`
        : html`${from} ${icon('arrow-right')} ${preview(after)}`;
    return html`<div class="fact row mutation ${undone ? 'undone' : ''}">
        <span class="tag">${kind}</span>
        <code class="target clip" title=${path.join('.')}>${path.join('.')}</code>
        ${change}
        ${undone ? html`<span class="small fixed">undone</span>` : nothing}
      </div>
      ${this.#renderValues(execution, { Before: before, After: after })}`;
  }

  /**
   * @param {Execution} execution
   * @param {Call} made
   */
  #renderCall(execution, made) {
    const { http, result, error, micros } = made;
    const what = http
      ? html`<code class="clip" title=${http.url}><b>${http.method}</b> ${http.url}</code>
          ${http.status ? html`<span class="tag ${http.status < 400 ? 'completed' : 'failed'}">${http.status}</span>` : nothing}`
      : html`<code class="target clip">${made.method}(${made.arguments.text.slice(1, -1)})</code>
          ${result ? html`${icon('arrow-right')} ${preview(result)}` : nothing}`;
    return html`<div class="fact row call">
        <span class="tag">${made.provider}</span>
        ${what} ${error && !http?.status ? html`<span class="problem clip">${error.name}: ${error.message}</span>` : nothing}
        <span class="small fixed">${micros === undefined ? 'no answer yet' : duration(micros)}</span>
      </div>
      ${this.#renderValues(execution, { Arguments: made.arguments, Result: result, Error: error?.details })}`;
  }

  /** @param {Summary} started */
  #renderStarted(started) {
    return html`<div class="fact row started">
      <span class="tag application">started</span>
      <button class="link mono clip" @click=${() => emit(this, 'execution-chosen', started.id)}>${started.signal}</button>
      ${outcomeDot(started.outcome)}
    </div>`;
  }

  /**
   * @param {Execution} execution
   * @param {Failure} failure
   */
  #renderFailure(execution, { name, message, details, trace, handler, source }) {
    return html`<div class="error">
        <div class="problem"><b>${name}</b> ${message}</div>
        <div class="small">${handler ? `Handled by ${handler}` : this.hasAttribute('stopped') ? '' : 'Not handled'}</div>
      </div>
      ${source ? html`<div class="thrown small">Thrown at ${sourceLink(source)}</div>` : nothing}
      ${this.#renderValues(execution, { Details: details })}
      ${this.opened && trace ? html`<dl><dt>Stack</dt><dd><pre>${trace}</pre></dd></dl>` : nothing}`;
  }
}

customElements.define('cerebral-step', CerebralStep);
