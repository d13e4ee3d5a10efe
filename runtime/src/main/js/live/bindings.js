// Finds the data-on- attribute that answers a DOM event.

import { closedByUpdate } from "./dialogs.js";
import { all, attribute, closest, dom, matches, page } from "./dom.js";
import { isField, isText, noteInput, settle } from "./fields.js";
import { patching } from "./patch.js";
import { declaredProps, detailOf } from "./payload.js";
import { boundEvents } from "./rendered.js";

/** @import { Signals } from "./signals.js" */

/** Attributes that do not name a DOM event which is simply listened to. */
const SPECIAL = /^(submit|blur|progress|visible|key-.*)$/;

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

export class Bindings {
  #signals;
  /** @type {Set<string>} */
  #types = new Set();
  /** The elements that wait to come into view, with the signal and props that they had. @type {Map<Element, string>} */
  #watched = new Map();
  /** @type {Set<Element>} */
  #loading = new Set();
  #observer = new IntersectionObserver((entries) => {
    for (const { target, isIntersecting } of entries) if (isIntersecting) this.#seen(target);
  });

  /** @param {Signals} signals */
  constructor(signals) {
    this.#signals = signals;
    for (const type of ["click", "dblclick", "input", "change", "close"]) boundEvents.add(type);
    addEventListener(
      "input",
      ({ target }) => {
        if (!isField(target)) return;
        noteInput(target);
        signals.edited(target, isText(target));
      },
      true,
    );
    addEventListener("change", () => signals.endTyping(), true);
    addEventListener("keydown", (event) => {
      // Autofill sends key events without a key.
      if (event.key && !event.isComposing) this.#bubble(event, `key-${keyName(event)}`);
    });
    addEventListener("focusout", ({ target }) => {
      if (patching || !(target instanceof Element)) return;
      signals.flush();
      signals.endTyping();
      const signal = attribute(target, "data-on-blur");
      if (signal) signals.run(signal, target, "blur");
      if (isField(target)) settle(target);
    });
  }

  /** Call at the start and after each update, for the attributes that are new. */
  refresh() {
    for (const type of boundEvents) {
      if (SPECIAL.test(type) || this.#types.has(type)) continue;
      this.#types.add(type);
      addEventListener(type, (event) => event.bubbles && this.#bubble(event, type));
      page.addEventListener(type, (event) => event.bubbles || this.#bubble(event, type), true);
    }
    if (!boundEvents.has("visible")) return;
    const earlier = this.#watched;
    this.#watched = new Map();
    for (const element of all("[data-on-visible]")) {
      const binding = JSON.stringify([attribute(element, "data-on-visible"), declaredProps(element)]);
      this.#watched.set(element, binding);
      if (earlier.get(element) !== binding) this.#lookAgain(element);
    }
    for (const element of earlier.keys()) if (!this.#watched.has(element)) this.#observer.unobserve(element);
  }

  /** @param {Element} element */
  #lookAgain(element) {
    this.#observer.unobserve(element);
    this.#observer.observe(element);
  }

  /** @param {Element} element */
  async #seen(element) {
    const signal = attribute(element, "data-on-visible");
    if (!signal || this.#loading.has(element)) return;
    const state = () => `${this.#watched.get(element)} ${dom(/** @type {HTMLElement} */ (element)).offsetTop}`;
    const before = state();
    this.#loading.add(element);
    const done = await this.#signals.run(signal, element, "visible");
    this.#loading.delete(element);
    // The rows that came may be too few to push it out of view.
    if (done && this.#watched.has(element) && state() !== before) this.#lookAgain(element);
  }

  /**
   * @param {Event} event
   * @param {string} kind
   */
  #bubble(event, kind) {
    const name = `data-on-${kind}`;
    const target = event.target;
    if (patching || event.defaultPrevented || !(target instanceof Element)) return;
    if (kind === "close" && closedByUpdate.delete(target)) return;
    const source = event.bubbles ? closest(target, `[${CSS.escape(name)}]`) : target;
    const signal = attribute(source, name);
    if (!source || !signal) return;
    const isKey = kind.startsWith("key-");
    // A letter bound on the page as a whole is not meant for someone who is typing.
    if (isKey && source !== target && isField(target) && /^key-(shift-)?(.|space)$/.test(kind)) return;
    if (isKey || (kind === "click" && matches(source, "a,button,[type=submit]"))) event.preventDefault();
    // A bound element around a field stands for the field, unless it is a form.
    const valued = isField(target) && !(source instanceof HTMLFormElement) && /^(input|change)$/.test(kind);
    const detail = /^(click|dblclick|input|change)$/.test(kind) ? [] : detailOf(event);
    this.#signals.run(signal, source, kind, { holder: valued ? target : source, trigger: target, detail });
  }
}
