// Another path starts with fresh fields. What was entered is kept for the back button, as a browser keeps it.

import { matches } from "./dom.js";
import { draftOf, enter, isField, isTickable, renew } from "./fields.js";
import { renderedNodes } from "./patch.js";

/** @import { Field } from "./fields.js" */

const NEVER_KEPT = "[type=password],[type=file],[autocomplete=off],form[autocomplete=off] *";

/** Values by path and field. @type {Map<string, Map<string, string>>} */
const drafts = new Map();

/** @returns {[string, Field][]} each field, with a name that it has again when its page is rendered anew */
function namedFields() {
  /** @type {Map<string, number>} */
  const counts = new Map();
  return renderedNodes()
    .filter(isField)
    .map((field) => {
      const name = [field.id, field.type, field.name, isTickable(field) && field.value].join();
      counts.set(name, (counts.get(name) ?? 0) + 1);
      return [name + counts.get(name), field];
    });
}

/** @param {string} path the one that is left */
export function saveDrafts(path) {
  const values = new Map();
  for (const [name, field] of namedFields()) {
    const draft = draftOf(field);
    if (draft !== undefined && !matches(field, NEVER_KEPT)) values.set(name, draft);
  }
  if (values.size) drafts.set(path, values);
  else drafts.delete(path);
}

/**
 * @param {(field: Field) => boolean} isSpared
 * @param {string} [path] one that the visitor has gone back or forward to
 */
export function renewFields(isSpared, path) {
  const fields = namedFields().filter(([, field]) => !isSpared(field));
  for (const [, field] of fields) renew(field);
  for (const [name, field] of fields) {
    const draft = path && drafts.get(path)?.get(name);
    if (draft !== undefined) enter(field, draft);
  }
}
