// Applies the difference between two renderings to the document.

import { mergeAttributes } from "./attributes.js";
import { closeQuietly } from "./dialogs.js";
import { closest, dom, matches, page, parentOf, remove } from "./dom.js";
import { guard, isField } from "./fields.js";
import { HOOKED } from "./hooks.js";
import { Pairing } from "./pairing.js";
import { arrange, childHolding } from "./placement.js";
import { flatten, LEAVES, walk } from "./rendered.js";
import { blankScript } from "./scripts.js";

/** @import { Rendered } from "./rendered.js" */
/** @typedef {"update" | "recover" | "enter"} Occasion A page recovers after its state was lost, and enters a path. */

/** @param {Rendered} item */
const isIgnored = (item) => matches(item.source, "[data-ignore]");

/** @param {Rendered} item */
const isDisplaced = (item) => !!item.home && parentOf(item.live) !== item.home;

/** @param {Rendered} item */
const ownText = (item) => (item.source instanceof Text ? item.text.trim() : "");

/**
 * What a script wrote in place of the server's text, as highlighters and translators do, makes way for new text.
 * @param {Node} parent
 * @param {Rendered[]} olds
 * @param {Rendered[]} items
 * @param {Node | null} start
 * @returns {boolean} whether all that the script replaced is to be put back
 */
function clearReplacedText(parent, olds, items, start) {
  if (!olds.length && !items.some(ownText)) return false;
  const edited = olds.length !== items.length || items.some((item, i) => item.print !== olds[i].print);
  const replaced = edited && !matches(parent, "body") && olds.some((old) => ownText(old) && isDisplaced(old));
  if (replaced || (edited && olds.map(ownText).join("") !== items.map(ownText).join(""))) {
    const ours = new Set(olds.map((old) => childHolding(old.live, parent)));
    const end = start && olds[olds.length - 1].live;
    for (let node = start ?? dom(parent).firstChild, next; node && node !== end; node = next) {
      next = dom(node).nextSibling;
      if (!ours.has(node) && (replaced || node instanceof Text)) remove(node);
    }
  }
  return replaced;
}

/** One update's changes. Nodes leave the document last, so that one which moves elsewhere keeps its state. */
export class Morph {
  /** The nodes whose attributes, text or children changed. @type {Set<Node>} */
  changed = new Set();
  /** The parsed script for each one that has entered the document and is still blank. @type {Map<Node, Node>} */
  scripts = new Map();

  #regions;
  #unchanged;
  #occasion;
  #pairing;
  /** @type {Rendered[][]} */
  #replaced = [];
  /** Old nodes whose children are the new ones' too. @type {Set<Rendered>} */
  #keptWhole = new Set();
  /** @type {Set<Node>} */
  #wrappersInUse = new Set();
  /** @type {Map<Node, () => void>} */
  #guards = new Map();

  /**
   * @param {[Rendered, Rendered[]][]} changes each old region, or the document, with its new children
   * @param {Map<string, Rendered>} regions those of the page, which this keeps current
   * @param {Set<Rendered>} unchanged the old regions that stand among the new children
   * @param {Occasion} occasion
   * @param {boolean} swapped whether the view is another template
   */
  constructor(changes, regions, unchanged, occasion, swapped) {
    this.#regions = regions;
    this.#unchanged = unchanged;
    this.#occasion = occasion;
    this.#pairing = new Pairing(
      changes.flatMap(([old]) => old.children),
      changes.flatMap(([, children]) => children),
      (item) => unchanged.has(item) || isIgnored(item) || this.#startsOver(item),
      swapped,
    );
    for (const [old, children] of changes) this.#replace(old, children);
    this.#drop(this.#replaced.flat(), false);
    for (const finish of this.#guards.values()) finish();
  }

  /**
   * What a visitor wrote in these cannot be told from the rest, so another path gets new ones.
   * @param {Rendered} item
   */
  #startsOver(item) {
    return this.#occasion === "enter" && matches(item.source, `${HOOKED},[contenteditable]`);
  }

  /**
   * @param {Rendered} old
   * @param {Rendered[]} children
   */
  #replace(old, children) {
    const start = old.region ? old.children[0].live : null;
    const parent = start ? (parentOf(start) ?? new DocumentFragment()) : document;
    this.#replaced.push(old.children);
    this.#guard(closest(parent, "select"));
    this.#morphChildren(parent, old.children, children, start && parentOf(start) ? start : null);
    old.children = children;
  }

  /** @param {Node | null} node */
  #guard(node) {
    if (isField(node) && !this.#guards.has(node)) this.#guards.set(node, guard(node, this.#occasion === "recover"));
  }

  /**
   * @param {Node} parent
   * @param {Rendered[]} before
   * @param {Rendered[]} after
   * @param {Node | null} [start] the comment that opens the region which they fill
   */
  #morphChildren(parent, before, after, start = null) {
    /** @type {Map<Rendered, Rendered | undefined>} */
    const pairs = new Map();
    this.#pair(before, after, pairs);
    const [olds, items] = [flatten(before), flatten(after)];
    for (const old of olds) if (parentOf(old.live) === parent) old.home = parent;

    const takenBack = clearReplacedText(parent, olds, items, start);

    /** @type {(() => void)[]} */
    const onceInPlace = [];
    for (const [item, old] of pairs) {
      if (old) {
        // What a script has removed comes back when the server has something new to show there.
        const back = !dom(old.live).isConnected && (takenBack || old.print !== item.print);
        item.live = old.live;
        item.home = back ? undefined : old.home;
        onceInPlace.push(() => this.#morphNode(old, item));
      } else {
        const fill = this.#create(item);
        // Nodes that it takes in from elsewhere keep their state only if it is in the document by then.
        if (this.#pairing.keysIn(item).length) onceInPlace.push(fill);
        else fill();
      }
    }
    if (olds.length !== items.length || items.some((item, i) => item.live !== olds[i].live || !item.home)) {
      this.#place(parent, items, start);
    }
    for (const step of onceInPlace) step();
  }

  /**
   * Pairs siblings, also those in the regions among them.
   * @param {Rendered[]} before
   * @param {Rendered[]} after
   * @param {Map<Rendered, Rendered | undefined>} pairs
   */
  #pair(before, after, pairs) {
    /** @param {Rendered} item */
    const takesPart = (item) => !this.#unchanged.has(item) && !this.#startsOver(item);
    const found = this.#pairing.pair(before.filter(takesPart), after.filter(takesPart));
    for (const item of after) {
      const old = found.get(item);
      if (!item.region) {
        pairs.set(item, old);
      } else if (!this.#unchanged.has(item)) {
        this.#regions.set(item.region, item);
        this.#pair(old?.children ?? [], item.children, pairs);
      }
    }
  }

  /**
   * @param {Node} parent
   * @param {Rendered[]} items
   * @param {Node | null} start
   */
  #place(parent, items, start) {
    /** @type {Set<Node>} */
    const nodes = new Set();
    for (const item of items) {
      const displaced = isDisplaced(item);
      const node = displaced ? childHolding(item.live, parent) : item.live;
      if (node && node !== start) nodes.add(node);
      if (node && displaced) this.#wrappersInUse.add(node);
      item.home = parent;
    }
    arrange(parent, [...nodes], start);
    this.changed.add(parent);
  }

  /**
   * @param {Rendered} item
   * @returns {() => void} adds its children
   */
  #create(item) {
    const { source } = item;
    const script = source instanceof Element && matches(source, "script") && blankScript(source);
    const live = script || page.importNode(source, matches(source, LEAVES));
    Object.assign(item, { live, home: undefined });
    if (script) this.scripts.set(script, source);
    // Only the parser mutes by the attribute.
    if (live instanceof HTMLMediaElement) live.muted = live.defaultMuted;
    return () => item.children.length && this.#morphChildren(live, [], item.children);
  }

  /**
   * @param {Rendered} old
   * @param {Rendered} item
   */
  #morphNode(old, item) {
    const { live } = item;
    if (!(live instanceof Element)) {
      if (old.print !== item.print) this.changed.add(Object.assign(live, { data: item.print }));
      return;
    }
    const ignored = isIgnored(old) && isIgnored(item);
    if (ignored && !matches(live, HOOKED)) {
      Object.assign(item, { source: old.source, tag: old.tag });
    } else {
      this.#guard(live);
      const forced = this.#occasion === "enter" && matches(live, "dialog,details,input") ? ["open", "value"] : [];
      if (old.tag !== item.tag) this.changed.add(live);
      if (old.tag !== item.tag || forced.length) {
        mergeAttributes(live, /** @type {Element} */ (old.source), /** @type {Element} */ (item.source), forced);
      }
    }
    if (ignored) this.#keepChildren(old, item);
    else if (old.children.length || item.children.length) this.#morphChildren(live, old.children, item.children);
  }

  /**
   * A region inside an ignored element still follows its own state.
   * @param {Rendered} old
   * @param {Rendered} item
   */
  #keepChildren(old, item) {
    walk(item.children, (inner) => {
      const shown = inner.region && this.#regions.get(inner.region);
      if (shown && shown !== inner) this.#replace(shown, inner.children);
      return !inner.region;
    });
    item.children = old.children;
    this.#keptWhole.add(old);
  }

  /**
   * @param {Rendered[]} olds
   * @param {boolean} gone whether their parent has left the document
   */
  #drop(olds, gone) {
    for (const old of olds) {
      if (this.#unchanged.has(old) || this.#keptWhole.has(old)) continue;
      const dropped = !this.#pairing.continued.has(old);
      if (old.region) {
        if (this.#regions.get(old.region) === old) this.#regions.delete(old.region);
      } else if (dropped) {
        if (old.live instanceof HTMLDialogElement) closeQuietly(old.live);
        const wrapper = isDisplaced(old) && childHolding(old.live, old.home);
        if (wrapper && !this.#wrappersInUse.has(wrapper)) remove(wrapper);
        else if (!gone || isDisplaced(old)) remove(old.live);
      }
      this.#drop(old.children, old.region ? gone : dropped);
    }
  }
}
