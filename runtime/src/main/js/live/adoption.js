// Scripts may have changed the document before this client first saw it. The HTML that the server sent tells their
// work from the server's.

import { dom, page } from "./dom.js";
import { Pairing } from "./pairing.js";
import { flatten, walk } from "./rendered.js";

/** @import { Rendered } from "./rendered.js" */

/**
 * Gives each node of the server's HTML its node in the document.
 * @param {Rendered[]} found the document as it was first seen
 * @param {Rendered[]} sent
 */
export function adopt(found, sent) {
  const pairing = new Pairing(found, sent, () => false, false);

  /**
   * Finds an element that a script has wrapped, or has given an id.
   * @param {Rendered} item
   * @param {Rendered[]} strangers
   */
  function search(item, strangers) {
    /** @type {Rendered | undefined} */
    let match;
    walk(strangers, (old) => {
      if (match || pairing.continued.has(old)) return false;
      const attributes = item.tag.split(" ").filter((part) => !part.startsWith("class="));
      if (old.kind === item.kind && attributes.every((part) => old.tag.includes(part))) match = old;
      return true;
    });
    if (match) pairing.continued.add(match);
    return match;
  }

  /**
   * @param {Rendered[]} before
   * @param {Rendered[]} after
   * @param {Node} parent
   */
  function link(before, after, parent) {
    const pairs = pairing.pair(before, after);
    const strangers = before.filter((old) => !pairing.continued.has(old));
    for (const item of after) {
      const old = pairs.get(item) ?? (item.source instanceof Element ? search(item, strangers) : undefined);
      item.live = old?.live ?? page.importNode(item.source);
      item.home = parent;
      link(old?.children ?? [], item.children, item.region ? parent : item.live);
      if (!old && !item.region) {
        // It is kept whole, for the update that puts it back.
        for (const { live } of flatten(item.children)) if (!dom(live).isConnected) dom(item.live).appendChild(live);
      }
    }
  }

  link(found, sent, document);
}
