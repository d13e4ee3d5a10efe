// Decides which node of an earlier rendering each node of a new one continues.

import { attribute } from "./dom.js";
import { walk } from "./rendered.js";

/** @import { Rendered } from "./rendered.js" */
/** @typedef {(item: Rendered) => string | null | undefined} Likeness */

/** Signs that two siblings of one kind are the same, strongest first. @type {Likeness[]} */
const STRONG = [(item) => item.print, (item) => item.tag || null, (item) => item.text.trim() || null, (i) => i.tag];

/** @type {Likeness[]} */
const WEAK = [({ source }) => (source instanceof Element ? attribute(source, "class")?.split(" ")[0] : null), () => ""];

export class Pairing {
  /** The old node of each key that the old and the new rendering both have once. @type {Map<string, Rendered>} */
  #unique = new Map();
  /** @type {Set<Rendered>} */
  continued = new Set();
  #likenesses;

  /**
   * @param {Rendered[]} before
   * @param {Rendered[]} after
   * @param {(item: Rendered) => boolean} isClosed whether the keys inside a node are not to be looked at
   * @param {boolean} strict whether the same kind is not enough, as between two templates
   */
  constructor(before, after, isClosed, strict) {
    this.#likenesses = strict ? STRONG : [...STRONG, ...WEAK];
    const [olds, news] = [before, after].map((items) => {
      /** @type {Map<string, Rendered | null>} */
      const keyed = new Map();
      walk(items, (item) => {
        if (item.key) keyed.set(item.key, keyed.has(item.key) ? null : item);
        return !isClosed(item);
      });
      return keyed;
    });
    for (const [key, old] of olds) if (old && news.get(key)) this.#unique.set(key, old);
  }

  /**
   * @param {Rendered} item
   * @returns {string[]} the unique keys inside it, as far down as the regions
   */
  keysIn(item) {
    /** @type {string[]} */
    const keys = [];
    walk(item.children, ({ key, region }) => {
      if (this.#unique.has(key)) keys.push(key);
      return !region;
    });
    return keys;
  }

  /**
   * @param {Rendered[]} before
   * @param {Rendered[]} after
   * @returns {Map<Rendered, Rendered>} the old node for each new one that has one; with a key, from anywhere
   */
  pair(before, after) {
    /** @type {Map<Rendered, Rendered>} */
    const pairs = new Map();
    /** @type {(item: Rendered, old?: Rendered) => unknown} */
    const join = (item, old) =>
      old?.kind === item.kind &&
      old.key === item.key &&
      !this.continued.has(old) &&
      pairs.set(item, old) &&
      this.continued.add(old);
    const prune = () => {
      before = before.filter((old) => !this.continued.has(old) && !this.#unique.has(old.key));
      after = after.filter((item) => !pairs.has(item));
      return before.length && after.length;
    };

    for (const item of after) join(item, this.#unique.get(item.key));
    if (!prune()) return pairs;
    // A wrapper follows what it holds.
    const holders = new Map(before.flatMap((old) => this.keysIn(old).map((key) => [key, old])));
    if (holders.size) for (const item of after) this.keysIn(item).some((key) => join(item, holders.get(key)));
    prune();
    // What is unchanged at either end stays in place, even if it has a twin elsewhere.
    /** @type {(i: number) => unknown} */
    const same = (i) => {
      const [item, old] = [after.at(i), before.at(i)];
      return item && !pairs.has(item) && item.print === old?.print && join(item, old);
    };
    for (let i = 0; same(i); ) i++;
    for (let i = -1; same(i); ) i--;
    for (const likeness of this.#likenesses) {
      if (!prune()) break;
      /** @param {Rendered} item */
      const sign = (item) => {
        const like = likeness(item);
        return like == null ? null : `${item.kind} ${item.key} ${like}`;
      };
      /** @type {Map<string | null, Rendered[]>} */
      const groups = new Map();
      for (const old of [...before].reverse()) {
        const name = sign(old);
        if (name) (groups.get(name) ?? groups.set(name, []).get(name))?.push(old);
      }
      for (const item of after) join(item, groups.get(sign(item))?.pop());
    }
    return pairs;
  }
}
