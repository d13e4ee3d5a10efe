// What the page shows about its events and its connection. Updates overwrite it, so it is painted again after each.

/** @import { Failure } from "./protocol.js" */

const root = document.documentElement;

/** @type {Map<Element, number>} */
const pending = new Map();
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
  element.classList.add(name);
  undo.push(() => {
    element.classList.remove(name);
    if (!element.classList.length) element.removeAttribute("class");
  });
}

/** Takes it all off the page, so that an update compares the server's HTML with the server's HTML. */
export function wipe() {
  undo.forEach((step) => step());
  undo = [];
}

export function paint() {
  wipe();
  if (status) mark(root, `cerebral-${status}`);
  for (const element of pending.keys()) mark(element, "cerebral-pending");
  for (const [source, percent] of progress) {
    for (const bar of (source.closest("form") ?? source.parentElement ?? root).querySelectorAll("[data-progress]")) {
      bar.setAttribute("max", "100");
      bar.setAttribute("value", String(percent));
    }
  }
  if (!failed) return;
  const { source, form, failure } = failed;
  mark(source, "cerebral-failed");
  for (const slot of (form?.querySelector("[data-error]") ? form : root).querySelectorAll("[data-error]")) {
    const field = slot.getAttribute("data-error");
    const text = new Text(field ? failure.fields?.[field] : failure.message);
    slot.append(text);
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
  failed = { source, form: source.closest("form"), failure };
  paint();
  const event = new CustomEvent("cerebral:error", { bubbles: true, detail: { fields: {}, ...failure, signal } });
  (source.isConnected ? source : root).dispatchEvent(event);
}

/**
 * Shows an event as under way.
 * @param {Element} source
 * @param {string} [signal] none for a navigation
 * @returns {(failure?: Failure) => void} ends it
 */
export function begin(source, signal) {
  const earlier = failed;
  pending.set(source, (pending.get(source) ?? 0) + 1);
  paint();
  return (failure) => {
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
