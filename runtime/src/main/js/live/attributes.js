// Applies to an element only what the server changed in its attributes.

import { closeQuietly } from "./dialogs.js";
import { attribute, dom } from "./dom.js";

/**
 * @param {Element} live
 * @param {Element} before the last rendering
 * @param {Element} after the new one
 * @param {string[]} forced attributes that are set as rendered, whoever changed them
 */
export function mergeAttributes(live, before, after, forced) {
  for (const name of new Set([...dom(before).getAttributeNames(), ...dom(after).getAttributeNames(), ...forced])) {
    const [was, now, shown] = [before, after, live].map((element) => attribute(element, name));
    if (now === shown || name === "nonce" || (now === was && !forced.includes(name))) continue;
    if (name === "class" && shown !== was) {
      const [old, next] = [before, after].map((element) => [...dom(element).classList]);
      dom(live).classList.remove(...old.filter((token) => !next.includes(token)));
      dom(live).classList.add(...next.filter((token) => !old.includes(token)));
    } else if (name === "style" && shown !== was) {
      mergeStyle([live, before, after].map((element) => dom(/** @type {HTMLElement} */ (element)).style));
    } else if (now !== null) {
      // Unlike setAttribute, this takes every name that the parser does, and keeps the namespace.
      dom(live).setAttributeNode(/** @type {Attr} */ (dom(after).getAttributeNode(name)?.cloneNode()));
    } else if (name === "open" && live instanceof HTMLDialogElement) {
      closeQuietly(live);
    } else {
      dom(live).removeAttribute(name);
    }
  }
}

/** @param {CSSStyleDeclaration[]} styles */
function mergeStyle([live, before, after]) {
  for (const name of [...before, ...after]) {
    const value = after.getPropertyValue(name);
    if (value !== before.getPropertyValue(name)) live.setProperty(name, value, after.getPropertyPriority(name));
  }
}
