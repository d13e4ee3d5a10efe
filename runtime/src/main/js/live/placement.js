// Puts sibling nodes in order, moving as few elements as possible and leaving other scripts' nodes where they are.

import { dom, parentOf } from "./dom.js";

/**
 * @param {Node} parent
 * @param {Node[]} nodes
 * @param {Node | null} previous the node after which they start
 */
export function arrange(parent, nodes, previous) {
  const listed = new Set(nodes);
  const staying = longestOrderedRun(parent, nodes);
  const successor = () => (previous ? dom(previous).nextSibling : dom(parent).firstChild);
  for (const node of nodes) {
    if (!staying.has(node)) {
      let next = parentOf(node) === parent ? successor() : null;
      while (next && !listed.has(next)) next = dom(next).nextSibling;
      if (next !== node) move(parent, node, successor());
    }
    previous = node;
  }
}

/**
 * @param {Node} parent
 * @param {Node} node
 * @param {Node | null} before
 */
function move(parent, node, before) {
  const target = /** @type {Node & { moveBefore?: Node["insertBefore"] }} */ (dom(parent));
  // Unlike inserting, moving keeps the focus, frames, animations and open dialogs.
  if (target.moveBefore && target.isConnected && dom(node).isConnected) target.moveBefore(node, before);
  else target.insertBefore(node, before);
}

/**
 * @param {Node} parent
 * @param {Node[]} nodes
 * @returns {Set<Node>} the most elements among the nodes that are in the right order already
 */
function longestOrderedRun(parent, nodes) {
  /** @type {Map<Node, number>} */
  const positions = new Map();
  for (const child of dom(parent).childNodes) if (child instanceof Element) positions.set(child, positions.size);
  /** @typedef {{ node: Node, position: number, earlier?: Step }} Step */
  /** The run of each length that ends soonest. @type {Step[]} */
  const ends = [];
  for (const node of nodes) {
    const position = positions.get(node);
    if (position === undefined) continue;
    let low = 0;
    for (let high = ends.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (ends[middle].position < position) low = middle + 1;
      else high = middle;
    }
    ends[low] = { node, position, earlier: ends[low - 1] };
  }
  const run = new Set();
  for (let step = ends.at(-1); step; step = step.earlier) run.add(step.node);
  return run;
}

/**
 * @param {Node} node
 * @param {Node | undefined} parent
 * @returns {Node | null} the child of the parent that holds the node, such as a wrapper that a script put around it
 */
export function childHolding(node, parent) {
  /** @type {Node | null} */
  let holder = node;
  while (holder && parentOf(holder) !== parent) holder = parentOf(holder);
  return holder;
}
