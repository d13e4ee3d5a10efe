// A region lies between the comments <!--c:ID--> and <!--/c:ID-->. The id of one with a key starts with "k".

import { dom, page, parentOf } from "./dom.js";

const MARKER = /^(\/?)c:(\w+)$/;

/**
 * @param {Node} node
 * @returns {{ id: string, closing: boolean } | undefined}
 */
export function marker(node) {
  const match = node instanceof Comment && MARKER.exec(node.data);
  return match ? { id: match[2], closing: match[1] === "/" } : undefined;
}

/**
 * Makes siblings of each region's comments. The parser opens a <body> or <tbody> that the template left out only
 * after the first one.
 * @param {Node} root
 */
export function alignMarkers(root) {
  /** @type {Map<string, Node[]>} */
  const spans = new Map();
  const walker = page.createTreeWalker(root, NodeFilter.SHOW_COMMENT);
  while (walker.nextNode()) {
    const comment = walker.currentNode;
    const id = marker(comment)?.id;
    if (id) spans.set(id, [spans.get(id)?.[0] ?? comment, comment]);
  }
  for (const [start, end] of [...spans.values()].reverse()) {
    const parent = end.parentNode;
    if (parent && start.parentNode !== parent) dom(parent).prepend(start);
  }
}

/**
 * @param {Node} inner
 * @returns {boolean} whether updates keep the node current
 */
export function isInRegion(inner) {
  for (let /** @type {Node | null} */ node = inner; node; node = parentOf(node)) {
    let closed = 0;
    for (let before = dom(node).previousSibling; before; before = dom(before).previousSibling) {
      const found = marker(before);
      if (found) closed += found.closing ? 1 : -1;
      if (closed < 0) return true;
    }
  }
  return false;
}
