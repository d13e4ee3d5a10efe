// Turns a run of sibling nodes into new ones, keeping the elements that are still there.
// Idiomorph does that for the inside of each element; it has no way to work on a run of siblings.

import { Idiomorph } from "idiomorph";
import { guard, isField } from "./fields.js";
import { marker, siblings } from "./markers.js";

/** @typedef {Parameters<typeof guard>[1]} Occasion */

const TEMPORARY = "cerebral~";

/**
 * Gives an id to what must keep its identity, since that is all Idiomorph matches by: fields, rows with a key,
 * scripts and style sheets.
 * @param {Node[]} nodes
 */
function identify(nodes) {
  /** @type {Map<string, number>} */
  const counts = new Map();
  /** @type {(element: Element, name: string) => void} */
  const name = (element, name) => {
    counts.set(name, (counts.get(name) ?? 0) + 1);
    element.setAttribute("id", `${TEMPORARY}${name}~${counts.get(name)}`);
  };
  /** @type {(nodes: Iterable<Node>, outer: string) => void} */
  const walk = (nodes, outer) => {
    const scopes = [outer];
    let row = "";
    for (const node of nodes) {
      const found = marker(node);
      if (found?.closing) scopes.pop();
      else if (found) scopes.push(found.id);
      if (found) row = !found.closing && found.id.startsWith("k") ? found.id : "";
      if (!(node instanceof Element)) continue;
      const scope = idOf(node) || (scopes.at(-1) ?? outer);
      if (!idOf(node)) {
        if (row) name(node, row);
        else if (isField(node)) name(node, `${scope}~${node.type}~${node.name}`);
        else if (node.matches("link,script")) name(node, node.getAttribute("href") ?? node.getAttribute("src") ?? "");
      }
      row = "";
      walk(node.childNodes, scope);
    }
  };
  walk(nodes, "");
}

/**
 * Not the property: a form's field named "id" would stand in its place.
 * @param {Node} node
 */
const idOf = (node) => (node instanceof Element && node.getAttribute("id")) || "";

/** @param {Node} node */
const idsIn = (node) => (node instanceof Element ? [node, ...node.querySelectorAll("[id]")].map(idOf) : []);

/**
 * Pairs new elements with old ones: first by the ids in them, then in order by their kind. Text and comments hold no
 * state, so they are simply replaced.
 * @param {ChildNode[]} oldNodes
 * @param {ChildNode[]} newNodes
 * @returns {Map<ChildNode, ChildNode>} the old node for each new one that has one
 */
function pair(oldNodes, newNodes) {
  const byId = new Map(oldNodes.flatMap((old) => idsIn(old).map((id) => [id, old])));
  const free = new Set(oldNodes);
  const pairs = new Map();
  for (const node of newNodes) {
    const old = idsIn(node)
      .map((id) => (id ? byId.get(id) : undefined))
      .find((old) => old && free.has(old) && old.nodeName === node.nodeName && idOf(old) === idOf(node));
    if (old) {
      free.delete(old);
      pairs.set(node, old);
    }
  }
  /** @type {Record<string, ChildNode[]>} */
  const byKind = {};
  for (const old of [...free].reverse()) {
    if (old instanceof Element && !idOf(old)) (byKind[old.nodeName] ??= []).push(old);
  }
  for (const node of newNodes) {
    const old = pairs.has(node) || idOf(node) ? undefined : byKind[node.nodeName]?.pop();
    if (old) pairs.set(node, old);
  }
  return pairs;
}

/**
 * The attributes that Idiomorph would also write to the live value.
 * @param {Node} node
 */
function valueAttributes(node) {
  if (node instanceof HTMLOptionElement) return ["selected"];
  return isField(node) ? ["value", "checked"] : [];
}

/**
 * @param {Element} target
 * @param {Element} source
 * @param {Iterable<string>} names
 */
export function copyAttributes(target, source, names) {
  for (const name of names) {
    const value = source.getAttribute(name);
    if (value === null) target.removeAttribute(name);
    else if (value !== target.getAttribute(name)) target.setAttribute(name, value);
  }
}

/**
 * @param {Element} old
 * @param {Element} next
 * @param {Occasion} occasion
 */
function morphElement(old, next, occasion) {
  /** @type {Map<Node, () => void>} */
  const guards = new Map();
  Idiomorph.morph(old, next, {
    restoreFocus: false,
    callbacks: {
      beforeNodeMorphed(node, replacement) {
        if (isField(node)) guards.set(node, guard(node, occasion));
        return ![node, replacement].every((each) => each instanceof Element && each.hasAttribute("data-ignore"));
      },
      beforeAttributeUpdated: (name, element) => !valueAttributes(element).includes(name),
      afterNodeMorphed(node, replacement) {
        if (node instanceof Element && replacement instanceof Element) {
          copyAttributes(node, replacement, valueAttributes(node));
        }
        guards.get(node)?.();
      },
    },
  });
}

/**
 * @param {ParentNode} parent
 * @param {ChildNode | null} first the first old node
 * @param {ChildNode | null} end the node after the last old one
 * @param {ChildNode[]} newNodes
 * @param {Occasion} occasion
 */
export function morphRun(parent, first, end, newNodes, occasion) {
  const before = first ? first.previousSibling : parent.lastChild;
  const head = () => (before ? before.nextSibling : parent.firstChild);
  const oldNodes = siblings(first, end);
  identify(oldNodes);
  identify(newNodes);
  const pairs = pair(oldNodes, newNodes);
  const kept = new Set(pairs.values());
  oldNodes.filter((old) => !kept.has(old)).forEach((old) => old.remove());

  let cursor = head();
  for (const next of newNodes) {
    const old = pairs.get(next);
    if (old && old === cursor) cursor = old.nextSibling;
    else parent.insertBefore(old ?? document.importNode(next, true), cursor);
    if (old instanceof Element && next instanceof Element && (occasion !== "update" || !old.isEqualNode(next))) {
      morphElement(old, next, occasion);
    }
  }

  for (const node of siblings(head(), end)) {
    if (!(node instanceof Element)) continue;
    for (const element of [node, ...node.querySelectorAll(`[id^="${TEMPORARY}"]`)]) {
      if (idOf(element).startsWith(TEMPORARY)) element.removeAttribute("id");
    }
  }
}
