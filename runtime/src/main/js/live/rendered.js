// A model of what the server last rendered, beside the document. An update is compared with the model and not with the
// document, so all that the visitor, the browser and other scripts have changed there stays.

import { attribute, dom, inert, matches } from "./dom.js";
import { isField, isTickable } from "./fields.js";
import { marker } from "./markers.js";

/**
 * @typedef {object} Rendered One node, or one region with its two comments as its first and last child.
 * @property {Node} source an inert node with the rendered attributes or text
 * @property {Rendered[]} children
 * @property {string} kind only nodes of one kind are turned into each other
 * @property {string} key what tells it from its like wherever it moves, or empty
 * @property {string} tag its attributes as one text
 * @property {string} print all of it as one text, in which a region is only its id
 * @property {string} text its text, without that of regions
 * @property {string} [region] the id, if it is a region
 * @property {Scope} scope around its children
 * @property {Node} live its node in the document; the source until it has one
 * @property {Node} [home] where that was put. If it stands elsewhere, a script has moved or removed it
 *
 * @typedef {object} Scope What the keys of fields and scripts are relative to.
 * @property {string} region
 * @property {string} row the nearest region with a key
 * @property {string} box the nearest id and form
 */

/** @type {Scope} */
export const TOP = { region: "", row: "", box: "" };

/** Their content is not looked into. */
export const LEAVES = "script,template,noscript";

/** The DOM events that attributes name. @type {Set<string>} */
export const boundEvents = new Set();

/**
 * @param {Node} parent
 * @param {Scope} scope
 * @param {(id: string) => Rendered | undefined} [known] gives a region that has not changed
 * @returns {Rendered[]}
 */
export function describeChildren(parent, scope, known) {
  /** @type {Rendered[]} */
  const top = [];
  /** @type {Rendered[]} */
  const open = [];
  for (const node of dom(parent).childNodes) {
    if (node instanceof DocumentType) continue;
    const found = marker(node);
    const outer = open.at(-1)?.scope ?? scope;
    if (found && !found.closing) {
      const { id } = found;
      const inner = { ...outer, region: id, row: id.startsWith("k") ? id : outer.row };
      open.push({ ...describe(node, inner), region: id, kind: "region", key: id, print: id });
    }
    (open.at(-1)?.children ?? top).push(describe(node, outer, known));
    if (found?.closing && found.id === open.at(-1)?.region) {
      const region = /** @type {Rendered} */ (open.pop());
      (open.at(-1)?.children ?? top).push(known?.(found.id) ?? region);
    }
  }
  // Raw HTML may hold a stray comment of ours.
  return top.concat(...open.map((unclosed) => unclosed.children));
}

/**
 * @param {Node} node
 * @param {Scope} scope
 * @param {(id: string) => Rendered | undefined} [known]
 * @returns {Rendered}
 */
function describe(node, scope, known) {
  const leaf = matches(node, LEAVES);
  const home = dom(node).getRootNode() === document ? (dom(node).parentNode ?? undefined) : undefined;
  const source = home ? inert.importNode(node, leaf) : node;
  if (!(node instanceof Element)) {
    const print = node.nodeValue ?? "";
    const text = node instanceof Text ? print : "";
    const key = marker(node) ? print : "";
    return { source, live: node, home, children: [], scope, kind: node.nodeName, key, tag: "", print, text };
  }
  const tag = tagOf(node);
  const inner = scopeIn(node, scope);
  const children = leaf ? [] : describeChildren(node, inner, known);
  let kind = dom(node).nodeName + variantOf(node);
  if (matches(node, "script,template")) kind += node.innerHTML;
  const print = `<${kind}${tag}>${children.map((child) => child.print).join("")}</>`;
  const text = children.map((child) => child.text).join("");
  return { source, live: node, home, children, scope: inner, kind, key: keyOf(node, kind, scope), tag, print, text };
}

/** @param {Element} element */
function tagOf(element) {
  let tag = "";
  for (const name of dom(element).getAttributeNames()) {
    if (name.startsWith("data-on-")) boundEvents.add(name.slice("data-on-".length));
    // Browsers hide a nonce, and each rendering may have another.
    if (name !== "nonce") tag += ` ${name}=${attribute(element, name)}`;
  }
  return tag;
}

/**
 * @param {Element} element
 * @returns {string} what cannot be changed in place, or would then carry state over to something else
 */
function variantOf(element) {
  if (element instanceof HTMLOptionElement) return element.value;
  if (element instanceof HTMLMediaElement) return [...element.children].map((child) => attribute(child, "src")).join();
  const names = matches(element, "script,link,iframe") ? ["src", "href", "type"] : ["is", "data-hook"];
  return names.map((name) => attribute(element, name)).join();
}

/**
 * @param {Element} element
 * @param {Scope} outer
 */
function scopeIn(element, outer) {
  let box = attribute(element, "id") || outer.box;
  if (element instanceof HTMLFormElement) {
    box += ` ${attribute(element, "data-on-submit") ?? attribute(element, "action")?.split("?")[0]}`;
  }
  return box === outer.box ? outer : { ...outer, box };
}

/**
 * @param {Element} element
 * @param {string} kind
 * @param {Scope} scope
 */
function keyOf(element, kind, { region, row, box }) {
  if (matches(element, "html,head,body")) return dom(element).nodeName;
  if (matches(element, "script,link")) return `${row} ${kind}`;
  const field = isField(element) ? element : undefined;
  // These are told apart by their values, even where ids or regions only count the rows.
  if (field && (isTickable(field) || field.type === "hidden") && field.name && field.hasAttribute("value")) {
    return `${row} ${box} ${field.type} ${field.name}=${field.value}`;
  }
  const id = attribute(element, "id");
  if (id) return `${kind}#${id}`;
  return field ? `${region} ${box} ${field.type} ${field.name}` : "";
}

/**
 * @param {Rendered[]} items
 * @returns {Rendered[]} the nodes that stand side by side in the document
 */
export const flatten = (items) => items.flatMap((item) => (item.region ? flatten(item.children) : item));

/**
 * @param {Rendered[]} items
 * @param {(item: Rendered) => unknown} visit gives false to skip the children
 */
export function walk(items, visit) {
  for (const item of items) if (visit(item) !== false) walk(item.children, visit);
}

/**
 * @param {Rendered} item
 * @param {Rendered[]} [children]
 * @returns {Rendered} the same node, as if it had just been parsed
 */
export const copyOf = (item, children = []) => ({ ...item, live: item.source, home: undefined, children });
