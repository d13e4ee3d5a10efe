// Writes the browser's history. Safari throws after 100 writes in a short time, and others ignore them, so a fast run
// of writes is merged: only the last of them shows, a little later.

import { saveScroll } from "./scroll.js";
import { safeUrl } from "./urls.js";

const BURST = 20;
/** Writes that are kept for new entries. */
const RESERVE = 8;
const MILLIS_PER_WRITE = 400;

let budget = BURST;
let counted = 0;
let timer = 0;
/** @type {{ url: URL, push: boolean } | undefined} */
let waiting;

const newEntry = () => ({ cerebral: Math.random().toString(36).slice(2) });

function available() {
  const now = performance.now();
  budget = Math.min(BURST, budget + (now - counted) / MILLIS_PER_WRITE);
  counted = now;
  return budget;
}

/** @returns {URL} what the address bar shows, or is about to */
export const currentUrl = () => waiting?.url ?? safeUrl(location.href);

/**
 * @param {URL} url
 * @param {boolean} push
 */
export function writeUrl(url, push) {
  if (push && available() >= 2) flushUrl();
  waiting = { url, push: push || !!waiting?.push };
  writeSoon();
}

function writeSoon() {
  clearTimeout(timer);
  if (available() >= (waiting?.push ? 1 : RESERVE)) flushUrl();
  else timer = window.setTimeout(writeSoon, MILLIS_PER_WRITE);
}

export function flushUrl() {
  if (!waiting) return;
  const { url, push } = waiting;
  waiting = undefined;
  budget--;
  saveScroll();
  if (push) history.pushState(newEntry(), "", url);
  else history.replaceState(history.state, "", url);
  saveScroll();
}

/**
 * Call when the browser has come to an entry by itself. It gets a name for its scroll position, beside any state that
 * another script has put there.
 */
export function markEntry() {
  waiting = undefined;
  const { state } = history;
  if (state === null || (state?.constructor === Object && !state.cerebral)) {
    budget--;
    history.replaceState({ ...state, ...newEntry() }, "", currentUrl());
  }
}
