// A region lies between the comments <!--c:ID--> and <!--/c:ID-->. The id of one with a key starts with "k".

/** @typedef {{ start: Comment, end: Comment }} Span */

const MARKER = /^(\/?)c:(\w+)$/;

/**
 * @param {Node} node
 * @returns {{ id: string, closing: boolean } | undefined}
 */
export function marker(node) {
  const match = node.nodeType === Node.COMMENT_NODE && MARKER.exec(node.nodeValue ?? "");
  return match ? { id: match[2], closing: match[1] === "/" } : undefined;
}

/**
 * @param {Node} root
 * @returns {Map<string, Span>} the regions below the root, outer ones first
 */
export function findRegions(root) {
  /** @type {Map<string, Span>} */
  const spans = new Map();
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_COMMENT);
  while (walker.nextNode()) {
    const comment = /** @type {Comment} */ (walker.currentNode);
    const found = marker(comment);
    const span = found && spans.get(found.id);
    if (span) span.end = comment;
    else if (found) spans.set(found.id, { start: comment, end: comment });
  }
  for (const { start, end } of [...spans.values()].reverse()) {
    // The parser opens a <body> or <tbody> that the template left out only after the first comment.
    if (start.parentNode !== end.parentNode) end.parentNode?.prepend(start);
  }
  return spans;
}

/**
 * @param {ChildNode | null} first
 * @param {Node | null} end
 * @returns {ChildNode[]} the siblings from the first up to, but without, the end
 */
export function siblings(first, end) {
  const nodes = [];
  for (let node = first; node && node !== end; node = node.nextSibling) nodes.push(node);
  return nodes;
}

/**
 * @param {Node} inner
 * @returns {boolean} whether updates keep the node current
 */
export function isInRegion(inner) {
  for (let /** @type {Node | null} */ node = inner; node; node = node.parentNode) {
    let closed = 0;
    for (let before = node.previousSibling; before; before = before.previousSibling) {
      const found = marker(before);
      if (found) closed += found.closing ? 1 : -1;
      if (closed < 0) return true;
    }
  }
  return false;
}
