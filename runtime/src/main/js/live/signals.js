// Sends the signal that an event or a script asks for: confirmed, not twice, and in its turn.

import { attribute, closest, dom, matches, root } from "./dom.js";
import { begin, isLocked, showProgress } from "./feedback.js";
import { claim } from "./fields.js";
import { carriedFields, declaredProps, entries } from "./payload.js";

/** @import { Connection, Done, Intent } from "./connection.js" */
/** @import { Entry } from "./payload.js" */
/** @import { Pair } from "./protocol.js" */
/** @import { Uploads } from "./uploads.js" */

/** A longer pause ends a run of typing, so that the back button stops there. */
const TYPING_PAUSE = 3000;

/**
 * @param {Element} source
 * @param {Element | null} [submitter]
 */
export function isConfirmed(source, submitter) {
  const question = attribute(submitter, "data-confirm") ?? attribute(source, "data-confirm");
  return !question || confirm(question);
}

export class Signals {
  #connection;
  #uploads;
  /** @type {{ source: Element, kind: string, timer: number, send: () => void, drop: () => void } | undefined} */
  #delayed;
  /** @type {WeakMap<Element, number>} */
  #lastSent = new WeakMap();
  /** What each form or field held right after it was sent. @type {WeakMap<Element, { left: string, open: boolean }>} */
  #submitted = new WeakMap();
  /** @type {{ field: Element, at: number } | undefined} */
  #typing;
  /** Set while its second click is handled, which may come after the answer to the first. */
  #doubleClick = false;

  /**
   * @param {Connection} connection
   * @param {Uploads} uploads
   */
  constructor(connection, uploads) {
    this.#connection = connection;
    this.#uploads = uploads;
    /** @param {MouseEvent} event */
    const clicked = ({ detail }) => {
      this.#doubleClick = detail > 1;
      setTimeout(() => (this.#doubleClick = false));
    };
    addEventListener("click", clicked, true);
  }

  /**
   * @param {import("./fields.js").Field} field one that the visitor has changed
   * @param {boolean} typed
   */
  edited(field, typed) {
    this.#submitted.delete(field);
    if (field.form) this.#submitted.delete(field.form);
    const at = performance.now();
    const run = this.#typing;
    if (run?.field === field && at - run.at < TYPING_PAUSE) run.at = at;
    else this.#typing = typed ? { field, at } : undefined;
  }

  endTyping() {
    this.#typing = undefined;
  }

  /**
   * @param {string} signal
   * @param {Element} source the element with the attribute
   * @param {string} kind
   * @param {{ holder?: Element, trigger?: Element, submitter?: HTMLElement | null, detail?: Pair[] }} [parts] the element
   *   whose values are sent, the one that was used, the button that submitted, and the event's own values
   * @returns {Promise<boolean> | undefined} whether it succeeded; none if it is not sent
   */
  run(signal, source, kind, { holder = source, trigger = source, submitter, detail = [] } = {}) {
    // Typing elsewhere in a form does not send its files again.
    const withFiles = kind === "submit" || matches(trigger, "[type=file]");
    const read = () =>
      [...declaredProps(source), ...entries(holder, submitter), ...detail].filter(
        ([, value]) => typeof value === "string" || (withFiles && value.name),
      );
    const carried = read();
    const hasFiles = carried.some(([, value]) => value instanceof File);
    if (kind === "change" && trigger === holder && withFiles && !hasFiles) return undefined;

    // Typing and leaving a field are never held up, also in a form that guards its submit.
    const deliberate = !/^(input|blur)$/.test(kind) && (kind !== "change" || source === trigger);
    const reset = kind !== "input" && attribute(source, "data-reset") !== null;
    const once = kind === "submit" || (reset && deliberate && kind !== "change");
    const contents = () => JSON.stringify([signal, submitter && declaredProps(submitter), read()]);
    const earlier = this.#submitted.get(source);
    const repeated = once && earlier && (this.#doubleClick || (earlier.open && earlier.left === contents()));
    if (deliberate && (repeated || isLocked(source))) return undefined;
    if (deliberate && !isConfirmed(source, submitter)) {
      claim(carriedFields(holder), kind)("failed");
      return undefined;
    }

    const waiting = this.#delayed;
    if (waiting?.source === source && waiting.kind === kind) this.#takeDelayed()?.drop();
    this.flush();
    const release = claim(carriedFields(holder), kind, reset);
    const submission = { left: once ? contents() : "", open: true };
    if (once) this.#submitted.set(source, submission);
    if (once) this.endTyping();
    /** @type {Intent} */
    const intent = {
      replace: [submitter, trigger].some((element) => closest(element, "[data-replace]")),
      typing: kind === "input" ? this.#typing : undefined,
    };
    return new Promise((resolve) => {
      const send = () => {
        this.#lastSent.set(source, performance.now());
        this.#send({ signal }, carried, source, deliberate, intent, (failure) => {
          submission.open = false;
          release(failure ? "failed" : "done");
          resolve(!failure);
        });
      };
      const drop = () => {
        release("dropped");
        resolve(false);
      };
      const delay = this.#delay(source, kind);
      if (delay > 0) this.#delayed = { source, kind, send, drop, timer: window.setTimeout(() => this.flush(), delay) };
      else send();
    });
  }

  /**
   * Runs an exposed signal for a script.
   * @param {string} signal
   * @param {object} [props] JSON values, or a FormData
   * @param {Element} [source] the element that is to show it as pending or failed
   * @returns {Promise<unknown>} the state of the signal's module, once the page shows what the signal did
   */
  call(signal, props = {}, source = root) {
    return new Promise((resolve, reject) => {
      this.flush();
      const form = props instanceof FormData;
      // What is not JSON is refused here, before the element shows it as pending.
      const event = { signal, props: form ? undefined : JSON.stringify({ ...props }), reply: true };
      const carried = form ? [...props].filter(([, value]) => typeof value === "string" || value.name) : [];
      const intent = { replace: !!closest(source, "[data-replace]") };
      this.#send(event, carried, source, source !== root, intent, (failure, state) => {
        if (failure) reject(Object.assign(new Error(failure.message), { fields: {}, ...failure, signal }));
        else resolve(JSON.parse(state ?? "{}"));
      });
    });
  }

  /**
   * @param {{ signal: string, props?: string, reply?: boolean }} event
   * @param {Entry[]} carried
   * @param {Element} source
   * @param {boolean} locks
   * @param {Intent} intent
   * @param {Done} then
   */
  #send(event, carried, source, locks, intent, then) {
    const fields = /** @type {Pair[]} */ (carried.filter(([, value]) => typeof value === "string"));
    const files = /** @type {[string, File][]} */ (carried.filter(([, value]) => value instanceof File));
    const end = begin(source, event.signal, locks);
    /** @type {Done} */
    const done = (failure, state) => {
      then(failure, state);
      end(failure);
    };
    /** @param {number} [upload] */
    const start = (upload) => this.#connection.send({ t: "run", ...event, fields, upload }, done, intent);
    if (files.length) this.#uploads.send(event.signal, files, this.#progressReporter(source), start, done);
    else start();
  }

  /** Sends the event that is waiting for its time, so that events start in the order in which they happened. */
  flush() {
    this.#takeDelayed()?.send();
  }

  #takeDelayed() {
    const waiting = this.#delayed;
    this.#delayed = undefined;
    clearTimeout(waiting?.timer);
    return waiting;
  }

  /**
   * @param {Element} source
   * @param {string} kind
   */
  #delay(source, kind) {
    if (kind !== "input" && attribute(source, "data-on-input") !== null) return 0;
    const next = (this.#lastSent.get(source) ?? -Infinity) + Number(attribute(source, "data-throttle"));
    return Number(attribute(source, "data-debounce")) || next - performance.now();
  }

  /**
   * @param {Element} source
   * @returns {(percent: number) => void}
   */
  #progressReporter(source) {
    const bound = closest(source, "[data-on-progress]") ?? dom(source).querySelector("[data-on-progress]");
    const signal = attribute(bound, "data-on-progress");
    let busy = false;
    return (percent) => {
      showProgress(source, percent);
      if (!bound || !signal || (busy && percent < 100)) return;
      busy = true;
      /** @type {Pair[]} */
      const fields = [...declaredProps(bound), ["progress", String(percent)]];
      this.#send({ signal }, fields, bound, false, {}, () => (busy = false));
    };
  }
}
