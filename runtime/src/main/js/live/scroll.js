// Keeps the scroll positions of history entries, and of elements that an update moves.

import { dom } from "./dom.js";

const STORED = "cerebral-scroll";
const MOST_STORED = 100;

/** @type {Set<Element>} */
const scrolled = new Set();
/** By history entry. Not in the entry itself, since browsers limit how often that is written. */
const positions = new Map(/** @type {[string, ScrollToOptions][]} */ (withStorage((storage) => JSON.parse(storage[STORED]))));
let restoring = false;

/** @param {(storage: Storage) => unknown} use */
function withStorage(use) {
  try {
    return use(sessionStorage);
  } catch {
    // It is empty, full or forbidden, so positions last only as long as the document.
    return undefined;
  }
}

export function trackScroll() {
  addEventListener("scroll", ({ target }) => (target instanceof Element ? scrolled.add(target) : saveScroll()), true);
  // Scroll events come a frame late, which may be after the visitor has gone back.
  /** @type {{ navigation?: EventTarget }} */ (window).navigation?.addEventListener?.("navigate", saveScroll);
  addEventListener("pagehide", () => {
    withStorage((storage) => (storage[STORED] = JSON.stringify([...positions].slice(-MOST_STORED))));
  });
}

export function saveScroll() {
  const entry = history.state?.cerebral;
  if (entry && !restoring) positions.set(entry, { left: scrollX, top: scrollY });
}

/**
 * Call when the visitor has gone back or forward. The browser scrolls at once, in content that is about to change.
 * @returns {ScrollToOptions | undefined} where they left the entry
 */
export function beginRestoring() {
  restoring = true;
  return positions.get(history.state?.cerebral);
}

/** @param {ScrollToOptions} [position] */
export function scrollPage(position) {
  restoring = false;
  if (position) scrollTo({ ...position, behavior: "instant" });
  saveScroll();
}

/**
 * @param {boolean} entering whether another path is entered, whose content starts at the top
 * @returns {() => void} to be called after the update
 */
export function rememberInnerScroll(entering) {
  for (const element of scrolled) if (!dom(element).isConnected) scrolled.delete(element);
  const before = [...scrolled].map(dom).map((element) => {
    return { element, left: element.scrollLeft, top: element.scrollTop, text: entering && element.textContent };
  });
  return () => {
    for (const { element, left, top, text } of before) {
      if (entering && text !== element.textContent) element.scrollTo({ left: 0, top: 0, behavior: "instant" });
      else if (!element.scrollLeft && !element.scrollTop) element.scrollTo({ left, top, behavior: "instant" });
    }
  };
}
