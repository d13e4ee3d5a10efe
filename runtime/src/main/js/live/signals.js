// Turns DOM events into signals.

import { begin, showProgress } from "./feedback.js";
import { claim, isField, noteInput, settle } from "./fields.js";
import { patching } from "./patch.js";
import { carriedFields, declaredProps, entries } from "./payload.js";

/** @import { Connection } from "./connection.js" */
/** @import { Failure, Pair } from "./protocol.js" */
/** @import { Uploads } from "./uploads.js" */

/**
 * @param {KeyboardEvent} event
 * @returns {string} such as "arrow-down" or "ctrl-enter"
 */
function keyName(event) {
  const key = event.key === " " ? "space" : event.key.replace(/\B[A-Z]/g, "-$&").toLowerCase();
  // Shift is how a character such as "?" is typed, so it only counts with letters and named keys.
  const shift = event.shiftKey && /^[a-z]/.test(key);
  const held = [event.ctrlKey && "ctrl", event.altKey && "alt", shift && "shift", event.metaKey && "meta"];
  return [...held.filter(Boolean), key].join("-");
}

export class Signals {
  #connection;
  #uploads;
  /** @type {{ source: Element, timer: number, send: () => void, drop: () => void } | undefined} */
  #debounced;

  /**
   * @param {Connection} connection
   * @param {Uploads} uploads
   */
  constructor(connection, uploads) {
    this.#connection = connection;
    this.#uploads = uploads;
  }

  listen() {
    addEventListener("input", ({ target }) => isField(target) && noteInput(target), true);
    for (const type of ["click", "dblclick", "input", "change"]) {
      addEventListener(type, (event) => this.#bubble(event, type));
    }
    addEventListener("keydown", (event) => {
      // Autofill sends key events without a key.
      if (event.key && !event.isComposing) this.#bubble(event, `key-${keyName(event)}`);
    });
    addEventListener("focusout", ({ target }) => {
      if (patching || !(target instanceof Element)) return;
      this.flush();
      const signal = target.getAttribute("data-on-blur");
      if (signal) this.run(signal, target, "blur");
      if (isField(target)) settle(target);
    });
  }

  /**
   * @param {Event} event
   * @param {string} kind
   */
  #bubble(event, kind) {
    const attribute = `data-on-${kind}`;
    const target = event.target;
    if (patching || event.defaultPrevented || !(target instanceof Element)) return;
    const source = target.closest(`[${CSS.escape(attribute)}]`);
    const signal = source?.getAttribute(attribute);
    if (!source || !signal) return;
    const isKey = event.type === "keydown";
    // A letter bound on the page as a whole is not meant for someone who is typing.
    if (isKey && source !== target && isField(target) && /^key-(shift-)?(.|space)$/.test(kind)) return;
    if (isKey || (kind === "click" && source.matches("a,button,[type=submit]"))) event.preventDefault();
    // A bound element around a field stands for the field, unless it is a form.
    const valued = isField(target) && !(source instanceof HTMLFormElement) && /^(input|change)$/.test(kind);
    this.run(signal, source, kind, { holder: valued ? target : source, trigger: target });
  }

  /**
   * @param {string} signal
   * @param {Element} source the element with the attribute
   * @param {string} kind
   * @param {{ holder?: Element, trigger?: Element, submitter?: HTMLElement | null }} [parts] the element whose values
   *   are sent, the one that was used, and the button that submitted
   */
  run(signal, source, kind, { holder = source, trigger = source, submitter } = {}) {
    const all = [...declaredProps(source), ...entries(holder, submitter)];
    const fields = /** @type {Pair[]} */ (all.filter(([, value]) => typeof value === "string"));
    // Typing elsewhere in a form does not send its files again.
    const withFiles = kind === "submit" || trigger.matches("[type=file]");
    const files = /** @type {[string, File][]} */ (
      all.filter(([, value]) => withFiles && value instanceof File && value.name)
    );
    if (kind === "change" && trigger === holder && withFiles && !files.length) return;

    if (this.#debounced?.source === source && this.#delay(source, kind)) this.#takeDebounced()?.drop();
    this.flush();
    const release = claim(carriedFields(holder), kind, kind !== "input" && source.hasAttribute("data-reset"));
    const send = () => {
      const end = begin(source, signal);
      /** @param {Failure} [failure] */
      const done = (failure) => {
        release(failure ? "failed" : "done");
        end(failure);
      };
      /** @param {number} [upload] */
      const start = (upload) => this.#connection.send({ t: "run", signal, fields, upload }, done);
      if (files.length) this.#uploads.send(signal, files, this.#progressReporter(source), start, done);
      else start();
    };
    const delay = this.#delay(source, kind);
    if (delay) {
      const timer = window.setTimeout(() => this.flush(), delay);
      this.#debounced = { source, send, timer, drop: () => release("dropped") };
    } else {
      send();
    }
  }

  /** Sends the event that is waiting for a pause, so that events start in the order in which they happened. */
  flush() {
    this.#takeDebounced()?.send();
  }

  #takeDebounced() {
    const waiting = this.#debounced;
    this.#debounced = undefined;
    clearTimeout(waiting?.timer);
    return waiting;
  }

  /**
   * @param {Element} source
   * @param {string} kind
   */
  #delay(source, kind) {
    const applies = kind === "input" || !source.hasAttribute("data-on-input");
    return applies ? Number(source.getAttribute("data-debounce")) : 0;
  }

  /**
   * @param {Element} source
   * @returns {(percent: number) => void}
   */
  #progressReporter(source) {
    const bound = source.closest("[data-on-progress]") ?? source.querySelector("[data-on-progress]");
    const signal = bound?.getAttribute("data-on-progress");
    let busy = false;
    return (percent) => {
      showProgress(source, percent);
      if (!bound || !signal || (busy && percent < 100)) return;
      busy = true;
      /** @type {Pair[]} */
      const fields = [...declaredProps(bound), ["progress", String(percent)]];
      const end = begin(bound, signal);
      this.#connection.send({ t: "run", signal, fields }, (failure) => {
        busy = false;
        end(failure);
      });
    };
  }
}
