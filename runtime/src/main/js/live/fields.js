// Decides, for each form field, between what the server rendered and what the user entered.
// The rendered value always stands in the attributes; only the live value is ever held back.

import { all, closest, dom, matches, page } from "./dom.js";
import { isInRegion } from "./markers.js";

/**
 * @typedef {HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement} Field
 *
 * @typedef {object} FieldState
 * @property {number} busy events under way that carry the field
 * @property {boolean} editing typed into since its value was last committed
 * @property {boolean} entered holds something of the user's that is worth keeping if the page's state is lost
 * @property {boolean} stale to show the rendered value as soon as it is left alone
 * @property {string} [submitted] its value when its form was last sent
 */

const FIELDS = "input,textarea,select";

/** @type {WeakMap<Field, FieldState>} */
const states = new WeakMap();

/** How often the whole view was rendered. */
let views = 0;

export function noteView() {
  views++;
}

/** @param {Field} field */
function stateOf(field) {
  const state = states.get(field) ?? { busy: 0, editing: false, entered: false, stale: false };
  states.set(field, state);
  return state;
}

/**
 * @param {unknown} node
 * @returns {node is Field}
 */
export const isField = (node) => node instanceof Node && matches(node, FIELDS);

/**
 * @param {Field} field
 * @returns {field is HTMLInputElement & { type: "checkbox" | "radio" }}
 */
export const isTickable = (field) => field.type === "checkbox" || field.type === "radio";

/** @param {Field} field */
export const isText = (field) => !isTickable(field) && !(field instanceof HTMLSelectElement);

/** @param {HTMLOptionElement[]} options */
const valuesOf = (options) => JSON.stringify(options.map((option) => option.value));

/** @param {Field} field */
function shown(field) {
  if (field instanceof HTMLSelectElement) return valuesOf([...field.selectedOptions]);
  return isTickable(field) ? String(field.checked) : field.value;
}

/** @param {Field} field */
function rendered(field) {
  if (field instanceof HTMLSelectElement) return valuesOf([...field.options].filter((o) => o.defaultSelected));
  return isTickable(field) ? String(field.defaultChecked) : field.defaultValue;
}

/**
 * @param {Field} field
 * @param {string} value
 */
function show(field, value) {
  if (shown(field) === value) return;
  if (field instanceof HTMLSelectElement) {
    const values = JSON.parse(value);
    for (const option of field.options) option.selected = values.includes(option.value);
  } else if (isTickable(field)) {
    field.checked = value === "true";
  } else if (field.type !== "file" || value === "") {
    field.value = value;
  }
}

/**
 * Shows the rendered value if that is due and disturbs nobody.
 * @param {Field} field
 */
export function settle(field) {
  const state = stateOf(field);
  if (state.stale && !state.busy && !(state.editing && field === page.activeElement)) {
    show(field, rendered(field));
    state.stale = state.editing = false;
  }
}

/** @param {Field} field */
export function noteInput(field) {
  Object.assign(stateOf(field), { editing: isText(field), entered: true, stale: false });
}

/**
 * Call before an update touches the field, and call the result afterwards.
 * @param {Field} field
 * @param {boolean} recovering whether the page's state was lost, so that the rendered value may be the older one
 */
export function guard(field, recovering) {
  const state = stateOf(field);
  const before = rendered(field);
  const value = shown(field);
  return () => {
    if (field.type === "hidden") return;
    if (recovering && state.entered) state.stale = false;
    else if (rendered(field) !== before) state.stale = true;
    if (state.entered || state.busy) show(field, value);
    else if (!state.stale) return;
    settle(field);
  };
}

/**
 * Makes the field as a page load would. Events that are still under way have no more say in it.
 * @param {Field} field
 */
export function renew(field) {
  states.delete(field);
  if (field.type !== "hidden") show(field, rendered(field));
}

/**
 * @param {Field} field
 * @returns {string | undefined} what the user has entered, if the server has not got it
 */
export function draftOf(field) {
  const { entered, submitted } = stateOf(field);
  const value = shown(field);
  return entered && value !== rendered(field) && value !== submitted && !isBound(field) ? value : undefined;
}

/**
 * @param {Field} field
 * @param {string} draft
 */
export function enter(field, draft) {
  show(field, draft);
  stateOf(field).entered = true;
}

/** @returns {Field[]} the fields that hold something other than the server rendered */
export function unsaved() {
  return allFields(document).filter((field) => stateOf(field).entered && shown(field) !== rendered(field));
}

/**
 * @param {Document | HTMLFormElement} scope
 * @returns {Field[]}
 */
export function allFields(scope) {
  return [...(scope instanceof Document ? all(FIELDS) : dom(scope).elements)].filter(isField);
}

/**
 * Whether the server owns the field's value once an event has been answered.
 * @param {Field} field
 * @param {string} kind
 */
function followsServer(field, kind) {
  const hasValue = !isText(field) || field instanceof HTMLTextAreaElement || field.hasAttribute("value");
  if (kind === "visit") return hasValue && (stateOf(field).stale || isBound(field));
  return (hasValue || kind === "submit") && isInRegion(field);
}

/** @param {Field} field */
const isBound = (field) =>
  !!closest(field, "[data-on-input],[data-on-change],form:is([method=get i],:not([method])):not([data-on-submit])");

/**
 * Holds fields still while an event carries their values.
 * @param {Field[]} fields
 * @param {string} kind the DOM event's type, or "visit"
 * @param {boolean} [reset] whether to put them back to their rendered values at once
 * @returns {(result: "done" | "failed" | "dropped") => void}
 */
export function claim(fields, kind, reset) {
  const viewsBefore = views;
  const claims = fields.map((field) => {
    const sent = shown(field);
    if (reset) show(field, rendered(field));
    const state = stateOf(field);
    state.busy++;
    if (kind === "submit") state.submitted = sent;
    return { field, state, sent, left: shown(field) };
  });
  return (result) => {
    for (const { field, state, sent, left } of claims) {
      if (state !== states.get(field)) continue;
      state.busy--;
      const untouched = shown(field) === left;
      if (untouched && result === "done") {
        state.stale ||= followsServer(field, kind) || (kind === "submit" && views > viewsBefore);
        if (kind !== "input" && (kind !== "visit" || state.stale)) state.editing = false;
        if (state.stale && (kind === "submit" || kind === "visit" || !isText(field))) state.entered = false;
      } else if (untouched && result === "failed") {
        if (reset) show(field, sent);
        state.submitted = undefined;
        state.stale = !isText(field) && kind !== "submit" && kind !== "visit" && isInRegion(field);
      }
      settle(field);
    }
  };
}
