// Decides which clicks on links, and which submitted forms, the page handles in place of the browser.

import { all, attribute, closest, dom, page } from "./dom.js";
import { currentUrl, flushUrl } from "./history.js";
import { isConfirmed } from "./signals.js";
import { safeUrl } from "./urls.js";

/** @import { Connection } from "./connection.js" */
/** @import { Navigation } from "./navigation.js" */
/** @import { Signals } from "./signals.js" */

/**
 * @param {Event} event
 * @param {Element} source
 * @param {URL} url
 * @param {string | null} target
 */
function isOurs(event, source, url, target) {
  const frame = target ?? attribute(page.querySelector("base[target]"), "target");
  const here = url.origin === location.origin && (!frame || frame === "_self");
  return here && !event.defaultPrevented && !closest(source, "[data-native]");
}

/**
 * A place for errors elsewhere on the page counts only if the form has fields, whose content a login would lose.
 * @param {HTMLFormElement} form
 */
function showsRefusal(form) {
  const fields = all("textarea, select, input:not([type=hidden], [type=submit], [type=image])", form);
  return all('[data-error=""]', fields.length ? document : form).length > 0;
}

/**
 * A form that needs a user leads to the login and back, as it does without JavaScript, unless the page shows the refusal.
 * @param {HTMLFormElement} form
 * @param {Promise<boolean>} sent
 * @param {string} signalUrl
 */
function signInIfAsked(form, sent, signalUrl) {
  /** @param {Event} event */
  const onError = (event) => {
    if (/** @type {CustomEvent} */ (event).detail.status !== 401 || showsRefusal(form)) return;
    location.assign(`${signalUrl}?return=${encodeURIComponent(location.pathname + location.search)}`);
  };
  dom(form).addEventListener("cerebral:error", onError);
  sent.then(() => dom(form).removeEventListener("cerebral:error", onError));
}

/**
 * @param {Connection} connection
 * @param {Navigation} navigation
 * @param {Signals} signals
 * @param {string} signalsPath where plain forms post to, up to the signal's name
 */
export function listenToLinks(connection, navigation, signals, signalsPath) {
  addEventListener("click", (event) => {
    const link = closest(event.target, "a[href]:not([download])");
    if (!link || event.button || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    flushUrl();
    const href = attribute(link, "href") ?? "";
    if (!URL.canParse(href, page.baseURI)) return;
    if (!event.defaultPrevented && !isConfirmed(link)) event.preventDefault();
    const url = safeUrl(href);
    const here = currentUrl();
    // The browser follows a fragment by itself.
    const fragment = url.pathname + url.search === here.pathname + here.search && url.href.includes("#");
    if ((fragment && !navigation.onlyHash) || connection.status === "offline") return;
    if (!isOurs(event, link, url, attribute(link, "target"))) return;
    event.preventDefault();
    navigation.follow(url, link);
  });

  addEventListener("submit", (event) => {
    const form = /** @type {HTMLFormElement} */ (event.target);
    const { submitter } = event;
    flushUrl();
    /** @param {string} name */
    const setting = (name) => attribute(submitter, `form${name}`) ?? attribute(form, name);
    const url = safeUrl(setting("action") || location.href);
    const method = setting("method")?.toLowerCase() ?? "get";
    const { status, everJoined } = connection;
    // Where sockets do not get through at all, the form works as it does without JavaScript.
    const unreachable = status === "offline" && !everJoined && setting("action");
    const ours = !unreachable && isOurs(event, form, url, setting("target"));

    const posted = method === "post" && url.pathname.startsWith(signalsPath);
    const named = posted && decodeURIComponent(url.pathname.slice(signalsPath.length));
    const signal = (submitter?.hasAttribute("formaction") ? named : attribute(form, "data-on-submit")) || named;
    if (ours && signal) {
      event.preventDefault();
      const sent = signals.run(signal, form, "submit", { submitter });
      if (sent) signInIfAsked(form, sent, signalsPath + encodeURIComponent(signal));
    } else if (!event.defaultPrevented && !isConfirmed(form, submitter)) {
      event.preventDefault();
    } else if (ours && method === "get" && status !== "offline") {
      event.preventDefault();
      const pairs = [...new FormData(form, submitter)].map(([k, v]) => [k, v instanceof File ? v.name : v]);
      url.search = new URLSearchParams(pairs).toString();
      navigation.follow(url, form);
    }
  });
}
