// Links and the back button go to the server's router. Its answers move the address bar, and a page that arrives
// starts as it would after a load.

import { all, closest, dom, fire, page, root } from "./dom.js";
import { renewFields, saveDrafts } from "./drafts.js";
import { begin } from "./feedback.js";
import { allFields, claim } from "./fields.js";
import { announcePage, resetFocus } from "./focus.js";
import { currentUrl, flushUrl, markEntry, writeUrl } from "./history.js";
import { scriptsDone } from "./scripts.js";
import { beginRestoring, scrollPage } from "./scroll.js";
import { safeUrl, withoutOrigin } from "./urls.js";

/** @import { Connection } from "./connection.js" */
/** @import { Update } from "./protocol.js" */
/** @import { Signals } from "./signals.js" */

/**
 * @typedef {object} Change The latest change of the address.
 * @property {"push" | "replace" | "traverse"} way
 * @property {number} event the one that caused it
 * @property {boolean} [awaited] whether that event is answered only once the view, if there is one, has come
 * @property {boolean} [typed] whether that was typing, which goes on undisturbed
 * @property {ScrollToOptions} [position] where the visitor had left this entry
 */

export class Navigation {
  onlyHash;
  #connection;
  #signals;
  /** The address that the router knows. */
  #routed;
  /** The address that scripts were last told of. */
  #reported;
  /** The path that the fields belong to. */
  #path;
  /** @type {Change} */
  #change = { way: "replace", event: 0 };
  /** The event with which the user last went back or forward. Moves made before it are out of date. */
  #lastVisit = 0;
  /** Whether the next view is to start as after a load. */
  #arrivalDue = false;
  /** The run of typing that made the present entry. @type {object | undefined} */
  #typing;
  /** The link that is being followed. @type {{ href: string, event: number } | undefined} */
  #link;

  /**
   * @param {Connection} connection
   * @param {Signals} signals
   * @param {boolean} onlyHash
   */
  constructor(connection, signals, onlyHash) {
    this.#connection = connection;
    this.#signals = signals;
    this.onlyHash = onlyHash;
    this.#routed = this.#reported = this.#routable();
    this.#path = this.#currentPath();
  }

  #routable() {
    const url = currentUrl();
    return url.pathname + url.search + (this.onlyHash ? url.hash : "");
  }

  #currentPath() {
    const url = currentUrl();
    return url.pathname + (this.onlyHash ? url.hash.split("?")[0].replace(/^#\/?$/, "") : "");
  }

  listen() {
    markEntry();
    addEventListener("popstate", ({ state }) => {
      markEntry();
      this.#typing = undefined;
      if (this.#routable() === this.#routed) return;
      this.#routed = this.#routable();
      /** @type {Change} */
      const change = { way: state ? "traverse" : "push", event: 0, position: beginRestoring() };
      this.#change = change;
      // An entry without state is new, so its fragment was typed. Going back to it later is another matter.
      change.event = this.#lastVisit = this.#go(state ? "visit" : "typed", currentUrl(), root, () => {
        if (this.#change.event === change.event) scrollPage(change.position);
      });
    });
  }

  /**
   * @param {URL} url
   * @param {Element} source the link or form
   */
  follow(url, source) {
    const again = this.#link?.href === url.href && this.#link.event === this.#connection.lastEvent;
    if (again && this.#connection.isUnanswered(this.#connection.lastEvent)) return;
    this.#link = { href: url.href, event: this.#go("link", url, source) };
  }

  /**
   * @param {"link" | "visit" | "typed"} type
   * @param {URL} url
   * @param {Element} source
   * @param {() => void} [then]
   */
  #go(type, url, source, then) {
    this.#signals.flush();
    this.#arrivalDue = false;
    const release = claim(allFields(document), "visit");
    const end = begin(source, undefined, type === "link");
    /** @type {import("./connection.js").Done} */
    const done = (failure) => {
      release(failure ? "failed" : "done");
      end(failure);
      then?.();
    };
    const replace = type === "link" && !!closest(source, "[data-replace]");
    return this.#connection.send({ t: type, url: withoutOrigin(url) }, done, { replace });
  }

  /**
   * Moves the address bar, before the update's HTML is applied.
   * @param {Update} update
   * @param {boolean} fresh whether it comes from a new page, which has seen none of the earlier events
   * @returns {boolean} whether its view is another page than the one that is shown
   */
  move(update, fresh) {
    if (fresh) this.#lastVisit = 0;
    for (const { url, replace, load, after } of update.moves ?? []) {
      if (after < this.#lastVisit) continue;
      const target = safeUrl(url, currentUrl().href);
      if (load) this.#load(target, replace);
      else this.#moveTo(target, replace, after, update.n === 1 && replace && !after);
    }
    const entering = update.view !== undefined && (!!update.swapped || this.#currentPath() !== this.#path);
    if (entering) saveDrafts(this.#path);
    return entering;
  }

  /**
   * @param {URL} target
   * @param {boolean} replace
   * @param {number} event the last one that had started
   * @param {boolean} corrected whether the router only spells the loaded URL its own way
   */
  #moveTo(target, replace, event, corrected) {
    const [from, path] = [currentUrl(), this.#currentPath()];
    const underWay = this.#connection.isUnanswered(event);
    // A redirect keeps the link's fragment.
    if (replace && underWay && event === this.#link?.event && !this.onlyHash) target.hash ||= from.hash;
    if (target.href === from.href) return;
    // A move that comes after the answer may be the event's, or anything else's.
    const intent = underWay || target.pathname === from.pathname ? this.#connection.intentOf(event) : undefined;
    const typing = intent?.typing;
    const push = !replace && !intent?.replace && !(typing && typing === this.#typing);
    const continues = replace && underWay && event === this.#change.event;
    if (push) scrollPage();
    writeUrl(target, push);
    if (push || !replace) this.#typing = typing;
    if (!continues) this.#change = { way: push ? "push" : "replace", event, awaited: underWay, typed: !!typing };
    this.#routed = this.#routable();
    if (typing || corrected) this.#path = this.#currentPath();
    else this.#arrivalDue ||= path !== this.#currentPath() || (!replace && !!target.hash && !this.onlyHash);
  }

  /**
   * @param {URL} target
   * @param {boolean} replace
   */
  #load(target, replace) {
    if (!/^(https?|mailto|tel):$/.test(target.protocol)) return;
    flushUrl();
    const sameDocument = target.href.split("#")[0] === location.href.split("#")[0];
    if (sameDocument && target.hash) {
      // Going to a fragment of this document would request nothing.
      history[replace ? "replaceState" : "pushState"](null, "", target);
      location.reload();
    } else {
      location[replace ? "replace" : "assign"](target);
    }
  }

  /**
   * Call after the update's HTML is applied.
   * @param {Update} update
   * @param {boolean} entered what `move` gave
   */
  arrive(update, entered) {
    const { way, event, awaited, typed, position } = this.#change;
    const path = this.#currentPath();
    const arrived = entered || (update.view !== undefined && this.#arrivalDue);
    const answered = !this.#connection.isUnanswered(event) || !!update.done?.some(({ id }) => id === event);
    if (entered || (answered && path !== this.#path)) {
      // Without a view, mapped state has changed the path, perhaps through one of the fields.
      if (!entered) saveDrafts(this.#path);
      /** @param {Element} field */
      const isSpared = (field) =>
        entered ? !!typed && field === page.activeElement : !!closest(field, "[data-on-input],[data-on-change]");
      renewFields(isSpared, way === "traverse" ? path : undefined);
      this.#path = path;
    }
    if (arrived || (answered && awaited)) this.#arrivalDue = false;
    if (arrived) this.#startAsLoaded(!!typed, position);
    if (arrived || (answered && this.#routable() !== this.#reported)) {
      this.#reported = this.#routable();
      const url = currentUrl().href;
      scriptsDone.then(() => fire(document, "cerebral:navigated", { url, way }));
    }
  }

  /**
   * @param {boolean} typed
   * @param {ScrollToOptions} [position]
   */
  #startAsLoaded(typed, position) {
    const fragment = !position && !this.onlyHash && currentUrl().hash;
    for (const popover of /** @type {HTMLElement[]} */ (all("[popover]:not([popover=manual])"))) {
      if (!typed) dom(popover).togglePopover?.(false);
    }
    scrollPage(position ?? { left: 0, top: 0 });
    if (!typed) resetFocus(!fragment && !position);
    announcePage();
    if (fragment) {
      flushUrl();
      // The browser finds the fragment, scrolls to it, and makes it the :target and the start for the Tab key.
      location.replace(location.href);
      markEntry();
    }
  }
}
