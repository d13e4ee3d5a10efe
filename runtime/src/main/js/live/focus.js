// Where the focus is after an update or a navigation, and what a screen reader is told.

import { all, attribute, dom, page, root } from "./dom.js";

/** A screen reader misses the text of a live region that has only just appeared. */
const ANNOUNCE_DELAY = 100;

/** @type {Map<Element, string | null>} */
let requests = new Map();
const announcer = page.createElement("div");

/** @returns {() => void} gives the focus and the caret back to an element that has lost them */
export function rememberFocus() {
  const active = /** @type {HTMLInputElement} */ (dom(page.activeElement ?? root));
  const { selectionStart, selectionEnd, selectionDirection } = active;
  return () => {
    if (!active.isConnected || page.activeElement !== page.body || active === page.body) return;
    active.focus({ preventScroll: true });
    if (typeof selectionStart === "number") {
      active.setSelectionRange(selectionStart, selectionEnd, selectionDirection ?? undefined);
    }
  };
}

/** @param {Element} element */
function focus(element) {
  if (element === page.activeElement) return;
  const field = /** @type {HTMLInputElement} */ (dom(element));
  field.focus();
  if (typeof field.selectionStart === "number") field.setSelectionRange(field.value.length, field.value.length);
}

/** Focuses an element whose data-focus is new or has a new value. */
export function grantFocusRequests() {
  const earlier = requests;
  requests = new Map(all("[data-focus]").map((element) => [element, attribute(element, "data-focus")]));
  for (const [element, request] of requests) if (earlier.get(element) !== request) focus(element);
}

/**
 * Puts the focus where a page load would: on the field that asks for it, or else before everything.
 * @param {boolean} autofocus
 */
export function resetFocus(autofocus) {
  const { body } = page;
  const focusable = body.hasAttribute("tabindex");
  requests.clear();
  if (all("dialog:modal").length) return;
  if (!focusable) body.tabIndex = -1;
  body.focus({ preventScroll: true });
  if (!focusable) body.removeAttribute("tabindex");
  // One in a closed dialog does not take it.
  for (const element of autofocus ? all("[autofocus]") : []) if (page.activeElement === body) focus(element);
}

/** Has a screen reader say which page this is. */
export function announcePage() {
  announcer.setAttribute("aria-live", "assertive");
  announcer.setAttribute("aria-atomic", "true");
  announcer.style.cssText = "position:fixed;top:0;left:0;width:1px;height:1px;overflow:hidden;clip-path:inset(50%)";
  announcer.textContent = "";
  // Outside the body, where it changes no selector's result.
  if (!announcer.isConnected) root.append(announcer);
  setTimeout(() => {
    announcer.textContent = page.title || all("h1")[0]?.textContent || location.pathname;
  }, ANNOUNCE_DELAY);
}
