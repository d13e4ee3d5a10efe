// Browsers send some characters as they are, which Quarkus then refuses with an empty 400.

import { attribute, closest, dom, page } from "./dom.js";

const IN_PATH = /[|^[\]]|%(?![\da-f]{2})/gi;
const IN_QUERY = /[|^`{}\\]|%(?![\da-f]{2})/gi;

/**
 * @param {string} text
 * @param {string} [base]
 * @returns {URL} the URL, with those characters escaped if it leads to this site
 */
export function safeUrl(text, base = page.baseURI) {
  const url = new URL(text, base);
  if (url.origin === location.origin) {
    url.pathname = url.pathname.replace(IN_PATH, encodeURIComponent);
    if (url.search) url.search = url.search.replace(IN_QUERY, encodeURIComponent);
  }
  return url;
}

/** @param {URL} url */
export const withoutOrigin = (url) => url.pathname + url.search + url.hash;

/**
 * @param {Element | null} element
 * @param {string} name
 */
function escapeIn(element, name) {
  const text = attribute(element, name);
  if (!element || !text || !URL.canParse(text, page.baseURI)) return;
  const { href } = safeUrl(text);
  if (href !== new URL(text, page.baseURI).href) dom(element).setAttribute(name, href);
}

/** Escapes a link or form as it is used, for when the browser follows it by itself, as into a new tab. */
export function escapeUsedUrls() {
  for (const type of ["pointerdown", "contextmenu", "click"]) {
    addEventListener(type, ({ target }) => escapeIn(closest(target, "a,area"), "href"), true);
  }
  /** @param {SubmitEvent} event */
  const submitted = ({ target, submitter }) => {
    escapeIn(closest(target, "form"), "action");
    escapeIn(submitter, "formaction");
  };
  addEventListener("submit", submitted, true);
}
