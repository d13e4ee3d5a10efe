// Links, forms and the back button go to the server's router, and its answers move the address bar.

import { begin } from "./feedback.js";
import { allFields, claim } from "./fields.js";

/** @import { Connection } from "./connection.js" */
/** @import { Move } from "./protocol.js" */
/** @import { Signals } from "./signals.js" */

export class Navigation {
  #connection;
  #signals;
  #signalsPath;
  #onlyHash;
  #routed;
  /** The event with which the user last went back or forward. Moves made before it are out of date. */
  #lastVisit = 0;
  /** Set by a push to another path, until its view has arrived. */
  #scrollDue = false;

  /**
   * @param {Connection} connection
   * @param {Signals} signals
   * @param {string} signalsPath where plain forms post to, up to the signal's name
   * @param {boolean} onlyHash
   */
  constructor(connection, signals, signalsPath, onlyHash) {
    this.#connection = connection;
    this.#signals = signals;
    this.#signalsPath = signalsPath;
    this.#onlyHash = onlyHash;
    this.#routed = this.#routable(location);
  }

  listen() {
    addEventListener("click", (event) => this.#click(event));
    addEventListener("submit", (event) => this.#submit(event));
    this.#markEntry();
    addEventListener("popstate", ({ state }) => {
      this.#markEntry();
      if (this.#routable(location) === this.#routed) return;
      this.#routed = this.#routable(location);
      this.#scrollDue = false;
      this.#lastVisit = this.#go(state ? "visit" : "typed", location, document.documentElement, () => {
        if (state?.cerebralScroll) scrollTo(state.cerebralScroll);
      });
    });
  }

  /** An entry without state is new, so its fragment was typed. Going back to it later is another matter. */
  #markEntry() {
    if (!history.state) history.replaceState({}, "");
  }

  /**
   * @param {Move[]} moves
   * @param {boolean} fresh whether they come from a new page, which has seen none of the earlier events
   */
  move(moves, fresh) {
    if (fresh) this.#lastVisit = 0;
    for (const { url, replace, load, after } of moves) {
      if (after < this.#lastVisit) continue;
      const target = new URL(url, location.href);
      if (load) {
        this.#load(target, replace);
      } else if (target.href !== location.href) {
        this.#scrollDue ||= target.pathname !== location.pathname;
        if (!replace) {
          history.replaceState({ ...history.state, cerebralScroll: { left: scrollX, top: scrollY } }, "");
        }
        history[replace ? "replaceState" : "pushState"]({}, "", target);
        this.#routed = this.#routable(location);
      }
    }
  }

  /**
   * @param {URL} target
   * @param {boolean} replace
   */
  #load(target, replace) {
    if (!/^(https?|mailto|tel):$/.test(target.protocol)) return;
    const sameDocument = target.href.split("#")[0] === location.href.split("#")[0];
    if (sameDocument && target.hash) {
      // Going to a fragment of this document would request nothing.
      history[replace ? "replaceState" : "pushState"](null, "", target);
      location.reload();
    } else {
      location[replace ? "replace" : "assign"](target);
    }
  }

  /** Scrolls as a page load would, once the view of another path is there. */
  arrived() {
    if (!this.#scrollDue) return;
    this.#scrollDue = false;
    const anchor = document.getElementById(location.hash.slice(1));
    if (anchor) anchor.scrollIntoView();
    else scrollTo(0, 0);
  }

  /** @param {URL | Location} url */
  #routable(url) {
    return url.pathname + url.search + (this.#onlyHash ? url.hash : "");
  }

  /**
   * @param {Event} event
   * @param {Element} source
   * @param {URL} url
   * @param {string | null} target
   */
  #isOurs(event, source, url, target) {
    const here = url.origin === location.origin && (!target || target === "_self");
    return here && !event.defaultPrevented && !source.closest("[data-native]");
  }

  /** @param {MouseEvent} event */
  #click(event) {
    const link = event.target instanceof Element && event.target.closest("a[href]:not([download])");
    if (!link || event.button || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    const url = new URL(link.getAttribute("href") ?? "", document.baseURI);
    const samePage = url.pathname + url.search === location.pathname + location.search && url.href.includes("#");
    // The browser follows a fragment by itself; with onlyHash, popstate then tells the router.
    if (samePage && (!this.#onlyHash || this.#connection.status === "offline")) return;
    if (this.#connection.status === "offline" || !this.#isOurs(event, link, url, link.getAttribute("target"))) return;
    event.preventDefault();
    this.#go("link", url, link, () => this.arrived());
  }

  /** @param {SubmitEvent} event */
  #submit(event) {
    const form = /** @type {HTMLFormElement} */ (event.target);
    const { submitter } = event;
    /** @param {string} name */
    const setting = (name) => submitter?.getAttribute(`form${name}`) ?? form.getAttribute(name);
    const url = new URL(setting("action") || location.href, document.baseURI);
    const method = setting("method")?.toLowerCase() ?? "get";
    const { status, everJoined } = this.#connection;
    // Where sockets do not get through at all, the form works as it does without JavaScript.
    const unreachable = status === "offline" && !everJoined && setting("action");
    if (unreachable || !this.#isOurs(event, form, url, setting("target"))) return;

    const posted = method === "post" && url.pathname.startsWith(this.#signalsPath);
    const named = posted && decodeURIComponent(url.pathname.slice(this.#signalsPath.length));
    const signal = (submitter?.hasAttribute("formaction") ? named : form.getAttribute("data-on-submit")) || named;
    if (signal) {
      event.preventDefault();
      this.#signals.run(signal, form, "submit", { submitter });
    } else if (method === "get" && status !== "offline") {
      event.preventDefault();
      const pairs = [...new FormData(form, submitter)].map(([k, v]) => [k, v instanceof File ? v.name : v]);
      url.search = new URLSearchParams(pairs).toString();
      this.#go("link", url, form, () => this.arrived());
    }
  }

  /**
   * @param {"link" | "visit" | "typed"} type
   * @param {URL | Location} url
   * @param {Element} source
   * @param {() => void} then
   */
  #go(type, url, source, then) {
    this.#signals.flush();
    const release = claim(allFields(document), "visit");
    const end = begin(source);
    return this.#connection.send({ t: type, url: url.pathname + url.search + url.hash }, (failure) => {
      release(failure ? "failed" : "done");
      end(failure);
      then();
    });
  }
}
