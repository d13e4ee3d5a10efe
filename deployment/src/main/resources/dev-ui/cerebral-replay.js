import { LitElement, css, html, nothing } from 'lit';
import '@vaadin/button';
import '@vaadin/checkbox';
import { emit } from './dom.js';
import { count, icon, preview } from './format.js';
import { LatestAnswer } from './latest-answer.js';
import { messageOf } from './notifications.js';
import { call } from './server.js';
import { shared } from './styles.js';

/** @import { PlannedStep, Preview, Replay } from './model.js' */

/** For each kind of step: what it does unless the reader allows more, and what there is to allow. */
const CHOICES = {
  runs: ['Its code runs again.', 'Allow unrecorded calls'],
  answered: ['Gets its recorded answer.', 'Allow unrecorded calls'],
  recorded: ['Is skipped, for its recorded result.', 'Really run it'],
  stops: ['Nothing was recorded. The replay ends if it gets here.', 'Really run it'],
};

/** Says what a replay would do, asks what may act outside, runs it, and shows what differs. Fires `replay-closed`. */
export class CerebralReplay extends LitElement {
  static styles = [
    shared,
    css`
      :host { display: grid; grid-template-columns: minmax(0, 1fr); gap: 6px; padding: 10px 12px; border: 1px solid var(--blue); border-radius: 8px; }
      th, td { padding: 4px 12px 4px 0; overflow-wrap: anywhere; }
      td .value { display: block; }
      .differences th:first-child { width: 34%; }
      .differences th:nth-child(2) { width: 27%; }
      table { table-layout: fixed; }
      .plan th:first-child { width: 42%; }
      .plan .small { display: block; }
      summary { color: var(--soft); cursor: pointer; }
      .verdict { margin-top: 6px; }
      .problem { white-space: pre-wrap; }
      .stops, .allowed { color: var(--amber); }
      .verdict > .icon { color: var(--green); }
    `,
  ];

  static properties = {
    execution: { type: Number },
    revision: { attribute: false },
    steps: { state: true },
    result: { state: true },
    problem: { state: true },
    running: { state: true },
  };

  /** @type {Set<string>} */
  #allowed = new Set();
  /** @type {string | undefined} The steps as the reader saw them, while a replay waits for a fresh plan. */
  #agreed;
  #plans = new LatestAnswer();

  constructor() {
    super();
    this.execution = 0;
    /** @type {unknown} The plan is made again when this changes, as it does with a live reload. */
    this.revision = undefined;
    /** @type {PlannedStep[] | undefined} */
    this.steps = undefined;
    /** @type {Replay | undefined} */
    this.result = undefined;
    this.problem = '';
    this.running = false;
  }

  /** @param {import('lit').PropertyValues} changed */
  willUpdate(changed) {
    if (changed.has('revision')) {
      this.#plan();
    }
  }

  /** While dev mode reloads there is no answer, and the new revision asks again. */
  #plan() {
    this.#plans.take(
      call('planReplay', { id: this.execution }),
      ({ steps, reloading }) => reloading || this.#planned(steps),
      (failure) => this.#stop(messageOf(failure)),
    );
  }

  /** @param {PlannedStep[]} steps */
  #planned(steps) {
    const agreed = this.#agreed;
    this.#agreed = undefined;
    this.steps = steps;
    this.problem = '';
    if (agreed === JSON.stringify(steps)) {
      this.#replay(agreed);
    } else if (agreed) {
      this.#stop('The code has changed, and so have these steps. Look at them, and replay again.');
    }
  }

  #run() {
    // Without steps, the plan has failed, and the reader has yet to see one.
    this.#agreed = JSON.stringify(this.steps ?? null);
    this.running = true;
    this.result = undefined;
    this.#plan();
  }

  /** @param {string} agreed */
  async #replay(agreed) {
    try {
      const answer = await call('replay', { id: this.execution, allowed: JSON.stringify([...this.#allowed]) });
      if (answer.reloading) {
        this.#agreed = agreed;
      } else {
        this.result = answer;
        this.running = false;
      }
    } catch (failure) {
      this.#stop(messageOf(failure));
    }
  }

  /** @param {string} problem */
  #stop(problem) {
    this.#agreed = undefined;
    this.problem = problem;
    this.running = false;
  }

  render() {
    return html`<div class="row">
        <h3 class="fixed">Run again</h3>
        <span class="soft grow">The code as it is now, on a copy of the state that it began with.</span>
        <vaadin-button theme="small tertiary" @click=${() => emit(this, 'replay-closed')}>Close</vaadin-button>
        <vaadin-button theme="small primary" ?disabled=${!this.steps && !this.problem} @click=${() => this.running || this.#run()}>
          ${icon('play')} Replay
        </vaadin-button>
      </div>
      ${this.#renderPlan()} ${this.problem ? html`<div class="problem" role="alert">${this.problem}</div>` : nothing}
      <div role="status">${this.running ? html`<span class="soft">Replaying…</span>` : this.#renderResult()}</div>`;
  }

  #renderPlan() {
    if (!this.steps?.length) {
      return html`<span class="soft">${this.steps ? 'No step can act outside the state.' : this.problem ? '' : 'Looking for changes…'}</span>`;
    }
    const inTurn = this.steps.filter(({ byDefault }) => byDefault === 'runs');
    const outside = this.steps.filter(({ byDefault }) => byDefault !== 'runs');
    return html`${outside.length ? this.#renderSteps(outside) : nothing}
    ${inTurn.length
      ? html`<details>
          <summary>
            Your code runs again in ${count(inTurn.length, 'step')}. Providers give their recorded answers; other beans are really called.
          </summary>
          ${this.#renderSteps(inTurn)}
        </details>`
      : nothing}`;
  }

  /** @param {PlannedStep[]} steps */
  #renderSteps(steps) {
    return html`<table class="plan">
      <thead><tr><th>Step</th><th>In the replay</th><th>With real effects</th></tr></thead>
      <tbody>${steps.map((step) => this.#renderStep(step))}</tbody>
    </table>`;
  }

  /** @param {PlannedStep} step */
  #renderStep({ key, byDefault, recordedCalls }) {
    const [usual, offer] = CHOICES[byDefault];
    const allowed = this.#allowed.has(key);
    const skipped = !allowed && (byDefault === 'recorded' || byDefault === 'stops');
    const toggle = () => {
      if (!this.#allowed.delete(key)) {
        this.#allowed.add(key);
      }
      this.requestUpdate();
    };
    return html`<tr data-key=${key}>
      <td><code>${key}</code></td>
      <td class=${allowed ? 'allowed' : byDefault}>
        ${allowed ? 'Really runs, with its side effects.' : usual}
        ${recordedCalls.length && !skipped ? html`<span class="small">Recorded: ${recordedCalls.join(', ')}</span>` : nothing}
      </td>
      <td><vaadin-checkbox label=${offer} .checked=${allowed} @change=${toggle}></vaadin-checkbox></td>
    </tr>`;
  }

  #renderResult() {
    if (!this.result) {
      return nothing;
    }
    const { execution, differences, endedEarly, droppedState } = this.result;
    return html`<div class="row verdict">
        ${differences.length ? nothing : icon('circle-check')}
        <b class="grow">${differences.length ? count(differences.length, 'difference') : 'The same paths, outputs and writes'}</b>
        <button class="link" @click=${() => emit(this, 'execution-chosen', execution)}>Show the replay's chart</button>
      </div>
      ${endedEarly ? html`<div class="stops">The replay ended early. ${endedEarly}</div>` : nothing}
      ${droppedState.map((reason) => html`<div class="small">Left out of the starting state: ${reason}</div>`)}
      ${differences.length
        ? html`<table class="differences">
            <thead><tr><th>Step</th><th>What</th><th>Recorded</th><th>Now</th></tr></thead>
            <tbody>
              ${differences.map(
                ({ place, aspect, subject, recorded, replayed }) => html`<tr>
                  <td><code>${place}</code></td>
                  <td><span class="tag">${aspect}</span> <code>${subject}</code></td>
                  <td>${side(aspect, recorded)}</td>
                  <td>${side(aspect, replayed)}</td>
                </tr>`,
              )}
            </tbody>
          </table>`
        : nothing}`;
  }
}

/**
 * @param {string} aspect
 * @param {Preview} value what one of the two runs did
 */
function side(aspect, value) {
  /** @type {Record<string, string>} */
  const missing = { step: 'not reached', write: 'not written', call: 'not called' };
  return preview(value.type === 'absent' ? { ...value, text: missing[aspect] ?? 'none' } : value);
}

customElements.define('cerebral-replay', CerebralReplay);
