// Tells the module that an element's data-hook names when the element is mounted, updated and removed.

import { all, attribute, closest, dom, parentOf } from "./dom.js";
import { scriptsDone } from "./scripts.js";

export const HOOKED = '[data-hook^="/"]';

/**
 * @typedef {(element: Element, widget?: unknown) => unknown} Callback
 * @typedef {{ hook: { mounted?: Callback, updated?: Callback, removed?: Callback }, widget: unknown }} Mounted
 */

/** The calls for one element follow each other, also while its module loads. @type {Map<Element, Promise<Mounted | void>>} */
const mounted = new Map();

/** Settles when the scripts so far have run, and the widgets so far are mounted. */
export const hooksDone = () => Promise.all([scriptsDone, ...mounted.values()]);

/** @param {Element} element */
async function mount(element) {
  const url = new URL(attribute(element, "data-hook") ?? "", location.href);
  if (url.origin !== location.origin) throw new Error(`data-hook must name a module of this site, not ${url}`);
  await scriptsDone;
  const hook = await import(url.href);
  return dom(element).isConnected ? { hook, widget: await hook.mounted?.(element) } : undefined;
}

/**
 * @param {Element} element
 * @param {"updated" | "removed"} name
 */
function call(element, name) {
  mounted
    .get(element)
    ?.then((found) => found && found.hook[name]?.(element, found.widget))
    .catch(reportError);
}

/** @param {Iterable<Node>} changed the nodes that an update has changed */
export function callHooks(changed) {
  /** @type {Set<Element>} */
  const updated = new Set();
  for (const node of mounted.size ? changed : []) {
    let element = closest(node instanceof Element ? node : parentOf(node), HOOKED);
    for (; element; element = closest(parentOf(element), HOOKED)) updated.add(element);
  }
  for (const element of mounted.keys()) {
    if (!dom(element).isConnected) {
      call(element, "removed");
      mounted.delete(element);
    } else if (updated.has(element)) {
      call(element, "updated");
    }
  }
  for (const element of all(HOOKED)) {
    if (!mounted.has(element)) mounted.set(element, mount(element).catch(reportError));
  }
}
