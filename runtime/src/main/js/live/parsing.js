// Turns the HTML of an update, in which inner regions are left empty, into renderings to compare.

import { dom, inert, parentOf, remove } from "./dom.js";
import { alignMarkers } from "./markers.js";
import { copyOf, describeChildren, flatten, TOP } from "./rendered.js";

/** @import { Rendered } from "./rendered.js" */

const EMPTY_REGION = /<!--c:(\w+)--><!--\/c:\1-->/g;

/** An inert parser would take the content of a <noscript> for markup. */
const NOSCRIPT = /<(script|textarea)\b[^]*?<\/\1|(<noscript\b[^>]*>)[^]*?(?=<\/noscript)/gi;

export class UpdateParser {
  /** The regions that the parsed HTML holds, and that the update does not change. @type {Set<Rendered>} */
  unchanged = new Set();
  #changed;
  #regions;
  #copying;
  /** @type {Map<string, Rendered>} */
  #known = new Map();

  /**
   * @param {Map<string, string>} changed HTML by region, which loses those that are filled in
   * @param {Map<string, Rendered>} regions as they are shown
   * @param {boolean} copying whether unchanged regions are to be gone through like the others
   */
  constructor(changed, regions, copying) {
    this.#changed = changed;
    this.#regions = regions;
    this.#copying = copying;
  }

  /** @param {string} html */
  document(html) {
    return this.#describe(new DOMParser().parseFromString(this.#expand(html), "text/html"), TOP);
  }

  /**
   * @param {Rendered} region
   * @param {string} html
   * @returns {Rendered[]} its new children
   */
  region({ children, scope }, html) {
    const [start, end] = [children[0], children[children.length - 1]];
    const parent = parentOf(start.live) ?? start.home;
    if (!(parent instanceof Element)) return [copyOf(start), ...this.document(html), copyOf(end)];
    const holder = inert.createElementNS(dom(parent).namespaceURI, dom(parent).localName);
    holder.innerHTML = this.#expand(html);
    if (parent instanceof HTMLHtmlElement) {
      // The parser adds the <head> or <body> that stands outside the region.
      const own = flatten(children).map((child) => child.key);
      [...holder.children].filter((part) => !own.includes(part.nodeName)).forEach(remove);
    }
    return [copyOf(start), ...this.#describe(holder, scope), copyOf(end)];
  }

  /**
   * @param {Node} parent
   * @param {Rendered["scope"]} scope
   */
  #describe(parent, scope) {
    alignMarkers(parent);
    return describeChildren(parent, scope, (id) => {
      const region = this.#known.get(id);
      if (!this.#known.delete(id) || !region) return undefined;
      if (this.#copying) return this.#copy(region);
      this.unchanged.add(region);
      return region;
    });
  }

  /**
   * @param {Rendered} item
   * @returns {Rendered} a copy, with the new content of the changed regions in it
   */
  #copy(item) {
    const html = item.region && this.#changed.get(item.region);
    if (item.region) this.#changed.delete(item.region);
    return copyOf(item, html === undefined ? item.children.map((child) => this.#copy(child)) : this.region(item, html));
  }

  /**
   * @param {string} html
   * @returns {string}
   */
  #expand(html) {
    return html
      .replace(NOSCRIPT, (whole, _, opening) => opening ?? whole)
      .replace(EMPTY_REGION, (_, id) => {
        const inner = this.#changed.get(id);
        this.#changed.delete(id);
        return `<!--c:${id}-->${inner === undefined ? this.#outline(id) : this.#expand(inner)}<!--/c:${id}-->`;
      });
  }

  /**
   * @param {string} id of an unchanged region
   * @returns {string} as much of it as makes the parser open the same <tbody> or <body> around it
   */
  #outline(id) {
    const region = this.#regions.get(id);
    if (!region) return "";
    this.#known.set(id, region);
    const parts = flatten(region.children).map(({ source, text }) => {
      const name = source instanceof Element && dom(source).localName;
      return name ? `<${name}></${name}>` : text.trim() && "-";
    });
    return [...new Set(parts)].join("");
  }
}
