// What an event carries: the same name and value pairs that a posted form would.

import { dom } from "./dom.js";
import { allFields, isField } from "./fields.js";

/** @import { Field } from "./fields.js" */
/** @typedef {[string, FormDataEntryValue]} Entry */

const PROP = "data-prop-";

/**
 * @param {Element} source
 * @returns {[string, string][]}
 */
export function declaredProps(source) {
  return [...dom(source).attributes]
    .filter(({ name }) => name.startsWith(PROP))
    .map(({ name, value }) => [name.slice(PROP.length).replace(/-([a-z])/g, (_, c) => c.toUpperCase()), value]);
}

/**
 * @param {Element} source
 * @param {HTMLElement | null} [submitter]
 * @returns {Entry[]}
 */
export function entries(source, submitter) {
  if (source instanceof HTMLFormElement) return [...new FormData(source, submitter)];
  if (source instanceof HTMLDetailsElement) return [["open", String(source.open)]];
  if (!isField(source) && !(source instanceof HTMLButtonElement && source.name)) return [];
  /** @type {FormDataEntryValue[]} */
  let values = [source.value];
  if (source instanceof HTMLSelectElement) values = [...source.selectedOptions].map((option) => option.value);
  if (source instanceof HTMLInputElement && source.type === "checkbox") values = [String(source.checked)];
  if (source instanceof HTMLInputElement && source.files) values = [...source.files];
  return values.map((value) => [source.name || "value", value]);
}

/**
 * @param {Event} event
 * @returns {[string, string][]} the texts, numbers and booleans in the detail of a script's own event
 */
export function detailOf(event) {
  const detail = event instanceof CustomEvent && typeof event.detail === "object" ? event.detail : null;
  return Object.entries(detail ?? {})
    .filter(([, value]) => /string|number|boolean/.test(typeof value))
    .map(([name, value]) => [name, String(value)]);
}

/**
 * @param {Element} source
 * @returns {Field[]} the fields whose values an event of the source decides
 */
export function carriedFields(source) {
  if (source instanceof HTMLFormElement) return allFields(source);
  if (!isField(source)) return [];
  if (source.type !== "radio" || !source.name) return [source];
  return allFields(source.form ?? document).filter((field) => field.name === source.name);
}
