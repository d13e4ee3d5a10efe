// The overlay of a live page in dev mode: outlines its regions, leads to their causes, and shows unhandled errors.

import { styles } from './overlay-styles.js';

/**
 * @typedef {{execution: number, signal: string, step?: string, name?: string, message?: string, source?: string}} Failure
 * @typedef {{devUi: string, regions?: Record<string, string>, failures?: Failure[],
 *     stops?: {place: string, execution?: number}[]}} PageAnswer
 * @typedef {{devUi: string, reads?: {path: string, scope?: number}[],
 *     change?: {by: string, path: string, execution?: number}}} RegionAnswer
 */

const POLL_MILLIS = 1000;
const SETTING = 'cerebral-overlay';

/**
 * @param {string} tag
 * @param {Record<string, string>} attributes
 * @param {(Node | string)[]} children a text stays text
 */
function element(tag, attributes, ...children) {
  const made = document.createElement(tag);
  Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, value));
  made.append(...children);
  return made;
}

/** @param {(Node | string)[]} children */
const line = (...children) => element('div', {}, ...children);

/** @param {string} text */
const code = (text) => element('code', {}, text);

/**
 * @param {string} href
 * @param {Node | string} text
 */
const link = (href, text) => element('a', { href, target: 'cerebral-dev-ui' }, text);

/**
 * @param {string} kind
 * @param {(() => void) | undefined} closed
 * @param {Node[]} lines
 */
function card(kind, closed, ...lines) {
  const made = element('section', { class: `card ${kind}` }, ...lines);
  if (closed) {
    const close = element('button', { class: 'close', 'aria-label': 'Close' }, '×');
    close.onclick = closed;
    made.onkeydown = ({ key }) => key === 'Escape' && closed();
    made.append(close);
  }
  return made;
}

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
  #alerts = element('div', { role: 'alert' });
  #details = element('div', {});
  #on = sessionStorage.getItem(SETTING) !== null;
  /** @type {Map<string, HTMLElement>} */
  #boxes = new Map();
  /** @type {Record<string, string>} */
  #labels = {};
  /** @type {Set<number>} */
  #dismissed = new Set();
  #shownAlerts = '';
  #chosen = '';

  /** @param {() => string} secret gives the page's secret, which changes as it connects */
  constructor(secret) {
    this.#secret = secret;
    const root = this.#host.attachShadow({ mode: 'open' });
    root.adoptedStyleSheets = [styles];
    root.append(this.#outlines, element('div', { class: 'corner' }, this.#alerts, this.#details, this.#switch));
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
      this.#alert(page);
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

  /** @param {PageAnswer} page */
  #alert(page) {
    const { devUi, stops = [] } = page;
    const failure = page.failures?.at(-1);
    const shown = failure && !this.#dismissed.has(failure.execution) ? failure : undefined;
    const alerts = JSON.stringify([stops, shown]);
    if (alerts === this.#shownAlerts) {
      return;
    }
    this.#shownAlerts = alerts;
    const show = (/** @type {number | undefined} */ id) => line(link(`${devUi}executions?execution=${id}`, 'Show in the Dev UI'));
    this.#alerts.replaceChildren(
      ...stops.map(({ place, execution }) => card('stop', undefined, line('Stopped at ', code(place)), show(execution))),
    );
    if (shown) {
      const dismiss = () => {
        this.#dismissed.add(shown.execution);
        this.#alert(page);
      };
      const place = [shown.signal, shown.step].filter(Boolean).join(', step ');
      this.#alerts.append(
        card(
          'failure',
          dismiss,
          line(element('b', {}, shown.name ?? 'Error'), ` ${shown.message ?? ''}`),
          line('In ', code(place), ...(shown.source ? [', at ', code(shown.source)] : [])),
          show(shown.execution),
        ),
      );
    }
  }
}

/** @param {() => string} secret */
export function start(secret) {
  return new Overlay(secret);
}
