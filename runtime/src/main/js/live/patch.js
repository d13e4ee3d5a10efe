// Applies the HTML of an update to the document.

import { findRegions, siblings } from "./markers.js";
import { copyAttributes, morphRun } from "./morph.js";

/** @import { Span } from "./markers.js" */
/** @import { Occasion } from "./morph.js" */
/** @import { Update } from "./protocol.js" */

const EMPTY_REGION = /<!--c:(\w+)--><!--\/c:\1-->/g;

/** Markup parsed here loads nothing and runs nothing. */
const inert = document.implementation.createHTMLDocument();

/** @type {WeakMap<Element, string | null>} */
const focusRequests = new WeakMap();

const loadedScripts = new Set([...document.scripts].map((script) => script.src));

/** True while the DOM is being changed, when a field that is moved or removed loses its focus through no user's act. */
export let patching = false;

/**
 * @param {Update} update
 * @param {boolean} fresh whether this is the first view after the page's state was lost
 */
export function patch(update, fresh) {
  /** @type {Occasion} */
  const occasion = fresh ? "recover" : update.swapped ? "swap" : "update";
  const spans = findRegions(document);
  const changed = new Map(Object.entries(update.regions ?? {}));
  const restoreFocus = rememberFocus();
  patching = true;
  try {
    if (update.view !== undefined) patchDocument(update.view, changed, spans, occasion);
    // Outer regions come first and take in the changed ones right inside them.
    for (const id of spans.keys()) {
      const html = changed.get(id);
      if (html !== undefined) patchRegion(id, html, changed, spans, occasion);
    }
    restoreFocus();
  } finally {
    patching = false;
  }
  if (occasion === "swap") focus(document.querySelector("[autofocus]"));
  grantFocusRequests();
}

/**
 * @param {string} id
 * @param {string} html
 * @param {Map<string, string>} changed
 * @param {Map<string, Span>} spans
 * @param {Occasion} occasion
 */
function patchRegion(id, html, changed, spans, occasion) {
  const span = spans.get(id);
  const parent = span?.start.parentNode;
  if (parent instanceof Document) {
    patchDocument(html, changed, spans, occasion);
  } else if (span && parent instanceof Element) {
    const holder = inert.createElementNS(parent.namespaceURI, parent.localName);
    parse(html, changed, spans, (whole) => Object.assign(holder, { innerHTML: whole }));
    morphRun(parent, span.start.nextSibling, span.end, [...holder.childNodes], occasion);
    // Markers are replaced, not kept, so the regions inside have new ones.
    if (holder.innerHTML.includes("<!--c:")) findRegions(parent).forEach((found, id) => spans.set(id, found));
  }
}

/**
 * @param {string} html
 * @param {Map<string, string>} changed
 * @param {Map<string, Span>} spans
 * @param {Occasion} occasion
 */
function patchDocument(html, changed, spans, occasion) {
  const next = parse(html, changed, spans, (whole) => new DOMParser().parseFromString(whole, "text/html"));
  for (const part of /** @type {const} */ (["documentElement", "head", "body"])) {
    const [old, source] = [document[part], next[part]];
    // Scripts and browser extensions put attributes on the root, such as a theme.
    const dropped = part === "documentElement" ? [] : old.getAttributeNames();
    copyAttributes(old, source, [...dropped, ...source.getAttributeNames()]);
    if (part !== "documentElement") morphRun(old, old.firstChild, null, [...source.childNodes], occasion);
  }
  findRegions(document).forEach((found, id) => spans.set(id, found));
  loadNewScripts();
}

/**
 * Parses HTML and fills its empty regions: with their new HTML if they changed, else with a copy of what they show.
 * @template {Element | Document} T
 * @param {string} html
 * @param {Map<string, string>} changed loses the regions that are used
 * @param {Map<string, Span>} spans
 * @param {(html: string) => T} parser
 */
function parse(html, changed, spans, parser) {
  /** @type {Set<string>} */
  const unchanged = new Set();
  /** @type {(html: string) => string} */
  const expand = (html) =>
    html.replace(EMPTY_REGION, (empty, id) => {
      const inner = changed.get(id);
      if (!changed.delete(id)) unchanged.add(id);
      return inner === undefined ? empty : `<!--c:${id}-->${expand(inner)}<!--/c:${id}-->`;
    });
  const root = parser(expand(html));
  root.querySelectorAll("noscript").forEach((element) => element.replaceChildren());
  for (const [id, { end }] of findRegions(root)) {
    const span = unchanged.has(id) && spans.get(id);
    if (span) end.before(...siblings(span.start.nextSibling, span.end).map((node) => inert.importNode(node, true)));
  }
  return root;
}

/** A view reached by a link gets its own site's scripts. Inline ones never run, as a strict policy demands. */
function loadNewScripts() {
  for (const script of [...document.scripts]) {
    if (script.src.startsWith(`${location.origin}/`) && !loadedScripts.has(script.src)) {
      loadedScripts.add(script.src);
      const runnable = document.createElement("script");
      copyAttributes(runnable, script, script.getAttributeNames());
      runnable.async = false;
      script.replaceWith(runnable);
    }
  }
}

/** @returns {() => void} gives the focus and the caret back to an element that lost them by being moved */
function rememberFocus() {
  const active = /** @type {HTMLInputElement | null} */ (document.activeElement);
  const { selectionStart, selectionEnd, selectionDirection } = active ?? {};
  return () => {
    if (!active?.isConnected || active === document.activeElement) return;
    active.focus({ preventScroll: true });
    if (typeof selectionStart === "number") {
      active.setSelectionRange(selectionStart, selectionEnd ?? null, selectionDirection ?? undefined);
    }
  };
}

/** @param {Element | null} element */
function focus(element) {
  const field = /** @type {HTMLInputElement | null} */ (element);
  if (!field || field === document.activeElement) return;
  field.focus();
  if (typeof field.selectionStart === "number") field.setSelectionRange(field.value.length, field.value.length);
}

/** @type {Element[]} */
let requesting = [];

/** Focuses an element whose data-focus is new or has a new value. */
export function grantFocusRequests() {
  const now = [...document.querySelectorAll("[data-focus]")];
  requesting.filter((element) => !now.includes(element)).forEach((element) => focusRequests.delete(element));
  requesting = now;
  for (const element of now) {
    const request = element.getAttribute("data-focus");
    if (focusRequests.get(element) !== request) focus(element);
    focusRequests.set(element, request);
  }
}
