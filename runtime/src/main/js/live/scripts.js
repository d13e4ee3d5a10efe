// Runs the scripts that an update brings, in the order in which a page load would.

import { all, matches, page } from "./dom.js";

const JAVASCRIPT = /^(|module|(text|application)\/(x-)?(java|ecma)script)$/i;

/** A library in the head is loaded once, however often its page is visited. */
const libraries = new Set(all("head script[src]").map((script) => /** @type {HTMLScriptElement} */ (script).src));

/** Settles when the scripts so far have run. @type {Promise<unknown>} */
export let scriptsDone = Promise.resolve();

/**
 * A parsed script never runs, and neither does a copy of it.
 * @param {Element} source
 * @returns {HTMLScriptElement} an empty one, which runs as soon as it is filled
 */
export const blankScript = (source) =>
  /** @type {HTMLScriptElement} */ (page.createElementNS(source.namespaceURI, "script"));

/**
 * @param {Map<Node, Node>} entered the parsed script for each blank one
 * @param {string} [nonce] that of the page's content security policy
 */
export function runScripts(entered, nonce) {
  if (!entered.size) return;
  const scripts = /** @type {HTMLScriptElement[][]} */ (
    all("script").flatMap((blank) => (entered.has(blank) ? [[blank, entered.get(blank)]] : []))
  );
  /** @param {Element[]} script */
  const isDeferred = ([, parsed]) => +matches(parsed, "[type=module],[src][defer]");
  for (const [blank, parsed] of scripts.sort((one, other) => isDeferred(one) - isDeferred(other))) {
    if (!isCode(parsed)) fill(blank, parsed);
    else scriptsDone = scriptsDone.then(() => run(blank, parsed, nonce)).catch(reportError);
  }
}

/** @param {Element} script */
const isCode = (script) => JAVASCRIPT.test(script.getAttribute("type")?.trim() ?? "");

/**
 * @param {HTMLScriptElement} blank
 * @param {HTMLScriptElement} parsed
 */
function fill(blank, parsed) {
  blank.async = false;
  // The source comes last, because setting it starts the script.
  const attributes = [...parsed.attributes].sort((one, other) => +(one.name === "src") - +(other.name === "src"));
  for (const attribute of attributes) blank.setAttributeNode(/** @type {Attr} */ (attribute.cloneNode()));
  blank.append(parsed.textContent ?? "");
}

/**
 * @param {HTMLScriptElement} blank
 * @param {HTMLScriptElement} parsed
 * @param {string} [nonce]
 */
function run(blank, parsed, nonce) {
  const source = parsed.getAttribute("src");
  const src = source ? new URL(source, page.baseURI).href : "";
  // With 'strict-dynamic' the browser would trust whatever this client adds, also a script that was smuggled in.
  const trusted = !nonce || parsed.getAttribute("nonce") === nonce || src.startsWith(`${location.origin}/`);
  if (!trusted || !blank.isConnected || libraries.has(src)) return undefined;
  if (src && blank.parentNode === page.head) libraries.add(src);
  fill(blank, parsed);
  if (!src || blank.async || blank.noModule) return undefined;
  return new Promise((resolve) => ["load", "error"].forEach((type) => blank.addEventListener(type, resolve)));
}
