// The overlay of a live page in dev mode: outlines its regions, leads to their causes, and shows unhandled errors.

import { OverlayAlerts } from './overlay-alerts.js';
import { card, code, element, line, link } from './overlay-elements.js';
import { styles } from './overlay-styles.js';

/**
 * @import { PageAnswer } from './overlay-alerts.js'
 * @typedef {{devUi: string, reads?: {path: string, scope?: number}[],
 *     change?: {by: string, path: string, execution?: number}}} RegionAnswer
 */

const POLL_MILLIS = 1000;
const SETTING = 'cerebral-overlay';

/** The page's regions, each as the range between its two comments. */
function findRegions() {
  /** @type {Map<string, Range>} */
  const regions = new Map();
  const walker = document.createTreeWalker(document.documentElement, NodeFilter.SHOW_COMMENT);
  while (walker.nextNode()) {
    const [, closing, id] = /^(\/?)c:(\w+)$/.exec(walker.currentNode.nodeValue ?? '') ?? [];
    if (closing) {
      regions.get(id)?.setEndBefore(walker.currentNode);
    } else if (id) {
      const range = new Range();
      range.setStartAfter(walker.currentNode);
      regions.set(id, range);
    }
  }
  return regions;
}

class Overlay {
  #secret;
  #host = element('cerebral-overlay', {});
  #switch = element('button', { class: 'switch', role: 'switch', title: 'Outline the regions of this page' }, 'Regions');
  #outlines = element('div', { class: 'outlines' });
  #alerts = new OverlayAlerts();
  #details = element('div', {});
  #on = sessionStorage.getItem(SETTING) !== null;
  /** @type {Map<string, HTMLElement>} */
  #boxes = new Map();
  /** @type {Record<string, string>} */
  #labels = {};
  #chosen = '';

  /** @param {() => string} secret gives the page's secret, which changes as it connects */
  constructor(secret) {
    this.#secret = secret;
    const root = this.#host.attachShadow({ mode: 'open' });
    root.adoptedStyleSheets = [styles];
    root.append(this.#outlines, element('div', { class: 'corner' }, this.#alerts.element, this.#details, this.#switch));
    this.#switch.onclick = () => this.#toggle();
    document.addEventListener('cerebral:updated', (event) => this.#updated(/** @type {CustomEvent} */ (event).detail));
    for (const type of ['scroll', 'resize']) {
      addEventListener(type, () => this.#draw(), { capture: true, passive: true });
    }
    this.#poll();
  }

  #toggle() {
    this.#on = !this.#on;
    if (this.#on) {
      sessionStorage.setItem(SETTING, 'on');
    } else {
      sessionStorage.removeItem(SETTING);
      this.#choose('');
    }
    this.#refresh();
  }

  /** @param {{regions: string[]}} update */
  #updated({ regions }) {
    this.#refresh();
    for (const box of regions.flatMap((id) => this.#boxes.get(id) ?? [])) {
      box.classList.add('flash');
      box.getAnimations().forEach((animation) => (animation.currentTime = 0));
      box.onanimationend = () => box.classList.remove('flash');
    }
    if (regions.includes(this.#chosen)) {
      this.#describe(this.#chosen);
    }
  }

  async #poll() {
    if (!document.hidden) {
      await this.#refresh();
    }
    setTimeout(() => this.#poll(), POLL_MILLIS);
  }

  /**
   * @param {string} query
   * @returns {Promise<any>} nothing while the application restarts
   */
  #ask(query) {
    return fetch(new URL(`page?${query}`, import.meta.url), { headers: { 'X-Cerebral-Page': this.#secret() } })
      .then((response) => response.json())
      .catch(() => undefined);
  }

  async #refresh() {
    this.#draw();
    /** @type {PageAnswer | undefined} */
    const page = await this.#ask(this.#on ? 'labels=all' : '');
    if (page) {
      this.#labels = { ...this.#labels, ...page.regions };
      this.#draw();
      this.#alerts.show(page);
    }
  }

  #draw() {
    // It stands beside the body, so that the page's own selectors and updates leave it alone.
    if (!this.#host.isConnected) {
      document.documentElement.append(this.#host);
    }
    this.#switch.setAttribute('aria-checked', String(this.#on));
    /** @type {Map<string, HTMLElement>} */
    const boxes = new Map();
    for (const [id, range] of this.#on ? findRegions() : []) {
      const { left, top, width, height } = range.getBoundingClientRect();
      if (width && height) {
        const box = this.#boxes.get(id) ?? this.#newBox(id);
        Object.assign(box.style, { left: `${left}px`, top: `${top}px`, width: `${width}px`, height: `${height}px` });
        box.classList.toggle('chosen', id === this.#chosen);
        /** @type {Element} */ (box.firstElementChild).textContent = this.#labels[id] ?? 'region';
        boxes.set(id, box);
      }
    }
    this.#boxes.forEach((box, id) => boxes.has(id) || box.remove());
    this.#boxes = boxes;
  }

  /** @param {string} id */
  #newBox(id) {
    const label = element('button', { class: 'label', title: 'Show what it reads' });
    label.onclick = async () => {
      await this.#choose(id === this.#chosen ? '' : id);
      /** @type {HTMLElement | null} */ (this.#details.querySelector('a, button'))?.focus();
    };
    return this.#outlines.appendChild(element('div', { class: 'outline' }, label));
  }

  /** @param {string} id */
  async #choose(id) {
    this.#chosen = id;
    this.#details.replaceChildren();
    this.#draw();
    await (id && this.#describe(id));
  }

  /** @param {string} id */
  async #describe(id) {
    /** @type {RegionAnswer | undefined} */
    const region = await this.#ask(`region=${id}`);
    if (!region || id !== this.#chosen) {
      return;
    }
    const { devUi, reads = [], change } = region;
    const close = () => {
      /** @type {HTMLElement | null | undefined} */ (this.#boxes.get(id)?.firstElementChild)?.focus();
      this.#choose('');
    };
    const author = change?.execution ? link(`${devUi}executions?execution=${change.execution}`, change.by) : change?.by;
    this.#details.replaceChildren(
      card(
        'region',
        close,
        line(element('b', {}, this.#labels[id] ?? 'Region'), reads.length ? ' reads' : ' reads no state'),
        ...reads.map(({ path, scope }) =>
          line(scope ? link(`${devUi}state?scope=${scope}&path=${encodeURIComponent(path)}`, code(path)) : code(path)),
        ),
        change && author ? line('Last changed by ', author, ', at ', code(change.path)) : line('No kept execution has changed it.'),
      ),
    );
  }
}

/** @param {() => string} secret */
export function start(secret) {
  return new Overlay(secret);
}
