// Applies the HTML of an update to the document.

import { adopt } from "./adoption.js";
import { showModals } from "./dialogs.js";
import { all } from "./dom.js";
import { rememberFocus } from "./focus.js";
import { alignMarkers } from "./markers.js";
import { Morph } from "./morph.js";
import { UpdateParser } from "./parsing.js";
import { describeChildren, TOP, walk } from "./rendered.js";
import { rememberInnerScroll } from "./scroll.js";

/** @import { Occasion } from "./morph.js" */
/** @import { Update } from "./protocol.js" */
/** @import { Rendered } from "./rendered.js" */

/** @type {Map<string, Rendered>} */
const regions = new Map();
const view = /** @type {Rendered} */ ({});

/** True while the DOM is being changed, when a field that is moved or removed loses its focus through no user's act. */
export let patching = false;

/** @param {Rendered[]} children */
function takeAsView(children) {
  view.children = children;
  regions.clear();
  walk(children, (item) => item.region && regions.set(item.region, item));
}

/** Takes the document as it is for what the server rendered. */
export function readDocument() {
  alignMarkers(document);
  takeAsView(describeChildren(document, TOP));
}

/** @param {string} html what the server did render */
export function correctDocument(html) {
  const sent = new UpdateParser(new Map(), new Map(), false).document(html);
  adopt(view.children, sent);
  takeAsView(sent);
}

/** @returns {Node[]} the nodes that the server rendered, without those in ignored elements */
export function renderedNodes() {
  /** @type {Node[]} */
  const nodes = [];
  walk(view.children, (item) => !item.tag.includes(" data-ignore=") && nodes.push(item.live));
  return nodes;
}

/**
 * @param {Update} update
 * @param {Occasion} occasion
 */
export function patch(update, occasion) {
  const changed = new Map(Object.entries(update.regions ?? {}));
  const parser = new UpdateParser(changed, regions, occasion === "enter");
  /** @type {[Rendered, Rendered[]][]} */
  const changes = update.view === undefined ? [] : [[view, parser.document(update.view)]];
  // Outer regions come first, and take in the changed ones right inside them.
  for (const [id, html] of changed) {
    const region = regions.get(id);
    changed.delete(id);
    if (region) changes.push([region, parser.region(region, html)]);
  }

  const modals = all("dialog:modal");
  const restore = [rememberFocus(), rememberInnerScroll(occasion === "enter")];
  patching = true;
  try {
    const morph = new Morph(changes, regions, parser.unchanged, occasion, !!update.swapped);
    showModals(modals);
    restore.forEach((step) => step());
    return morph;
  } finally {
    patching = false;
  }
}
