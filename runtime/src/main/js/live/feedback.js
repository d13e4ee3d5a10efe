// What the page shows about its events and its connection. It is taken off for an update, and painted again after it.

import { all, attribute, closest, dom, fire, matches, page, root } from "./dom.js";
import { rememberFocus } from "./focus.js";

/** @import { Failure } from "./protocol.js" */

const CONTROLS = "button,input,select,textarea,fieldset";

/** @type {Map<Element, number>} */
const pending = new Map();
/** The events under way that disable what has data-disable. @type {Set<{ source: Element }>} */
const locks = new Set();
/** @type {Map<Element, number>} */
const progress = new Map();
/** @type {{ source: Element, form: Element | null, failure: Failure } | undefined} */
let failed;
/** @type {(() => void)[]} */
let undo = [];
let status = "";

/**
 * @param {Element} element
 * @param {string} name
 */
function mark(element, name) {
  const { classList } = dom(element);
  classList.add(name);
  undo.push(() => {
    classList.remove(name);
    if (!classList.length) dom(element).removeAttribute("class");
  });
}

/** @param {Element} source */
function disabledBy(source) {
  const inside = source instanceof HTMLFormElement ? [...dom(source).elements] : [];
  return matches(source, "[data-disable]") ? [source, ...inside] : inside.filter((each) => matches(each, "[data-disable]"));
}

/**
 * @param {Element} source
 * @returns {boolean} whether it is disabled until an event is answered
 */
export const isLocked = (source) => [...locks].some((lock) => disabledBy(lock.source).includes(source));

/** @param {Element} element */
function disable(element) {
  const name = matches(element, CONTROLS) ? "disabled" : "aria-disabled";
  if (attribute(element, name) !== null) return;
  dom(element).setAttribute(name, "true");
  undo.push(() => dom(element).removeAttribute(name));
}

/** Takes it all off the page, so that none of it is taken for the server's or hides a change. */
export function wipe() {
  undo.forEach((step) => step());
  undo = [];
}

export function paint() {
  wipe();
  if (status) mark(root, `cerebral-${status}`);
  for (const element of pending.keys()) mark(element, "cerebral-pending");
  for (const { source } of locks) disabledBy(source).forEach(disable);
  for (const [source, percent] of progress) {
    for (const bar of all("[data-progress]", closest(source, "form") ?? source.parentElement ?? root)) {
      bar.setAttribute("max", "100");
      bar.setAttribute("value", String(percent));
    }
  }
  if (!failed) return;
  const { source, form, failure } = failed;
  mark(source, "cerebral-failed");
  const own = form ? all("[data-error]", form) : [];
  for (const slot of own.length ? own : all("[data-error]")) {
    const field = attribute(slot, "data-error");
    const text = new Text(field ? failure.fields?.[field] : failure.message);
    dom(slot).append(text);
    undo.push(() => text.remove());
  }
}

/** @param {string} name */
export function showStatus(name) {
  status = name;
  paint();
}

/**
 * @param {Element} source
 * @param {number} percent
 */
export function showProgress(source, percent) {
  progress.set(source, percent);
  paint();
}

/**
 * @param {Failure} failure
 * @param {Element} source
 * @param {string} [signal]
 */
export function showFailure(failure, source, signal) {
  failed = { source, form: closest(source, "form"), failure };
  paint();
  fire(dom(source).isConnected ? source : root, "cerebral:error", { fields: {}, ...failure, signal });
}

/**
 * Shows an event as under way.
 * @param {Element} source
 * @param {string | undefined} signal none for a navigation
 * @param {boolean} locking whether data-disable applies
 * @returns {(failure?: Failure) => void} ends it
 */
export function begin(source, signal, locking) {
  const earlier = failed;
  const lock = { source };
  // A browser takes the focus from a control that is disabled.
  const restoreFocus = locking && disabledBy(source).some((each) => dom(each).contains(page.activeElement)) && rememberFocus();
  if (locking) locks.add(lock);
  pending.set(source, (pending.get(source) ?? 0) + 1);
  paint();
  return (failure) => {
    locks.delete(lock);
    if (restoreFocus) queueMicrotask(restoreFocus);
    const left = (pending.get(source) ?? 1) - 1;
    if (left) {
      pending.set(source, left);
    } else {
      pending.delete(source);
      progress.delete(source);
    }
    if (failure) {
      showFailure(failure, source, signal);
      return;
    }
    // A form's messages stay while the user mends its fields.
    if (failed === earlier && (!signal || failed?.source !== failed?.form || failed?.source === source)) {
      failed = undefined;
    }
    paint();
  };
}
