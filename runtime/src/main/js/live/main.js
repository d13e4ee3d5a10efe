// The entry point of the live-page client. The server adds it to a view, with the page's settings as attributes.

import { Connection } from "./connection.js";
import { paint, showFailure, showStatus, wipe } from "./feedback.js";
import { unsaved } from "./fields.js";
import { Navigation } from "./navigation.js";
import { grantFocusRequests, patch } from "./patch.js";
import { Signals } from "./signals.js";
import { Uploads } from "./uploads.js";

const DEV_POLL = 1000;

const script = /** @type {HTMLScriptElement} */ (document.querySelector("script[data-cerebral-page]"));
const { cerebralPage = "", onlyHash, dev } = script.dataset;

const connection = new Connection(new URL("socket", script.src), cerebralPage);
const uploads = new Uploads(connection);
const signals = new Signals(connection, uploads);
const signalsPath = new URL("../signals/", script.src).pathname;
const navigation = new Navigation(connection, signals, signalsPath, onlyHash !== undefined);

connection.onStatus = () => {
  if (connection.status !== "connecting") showStatus(connection.status);
  if (connection.status !== "connected") uploads.interrupt();
};

connection.onUpdate = apply;

/**
 * @param {import("./protocol.js").Update} update
 * @param {boolean} fresh
 */
function apply(update, fresh) {
  navigation.move(update.moves ?? [], fresh);
  if (update.view !== undefined || update.regions) {
    wipe();
    patch(update, fresh);
    paint();
    if (update.view !== undefined) navigation.arrived();
    // The new state knows nothing of what was typed, so it is told again.
    if (fresh) unsaved().forEach((field) => field.dispatchEvent(new Event("input", { bubbles: true })));
    document.dispatchEvent(new CustomEvent("cerebral:updated", { bubbles: true }));
  }
  if (update.failure) showFailure(update.failure, document.documentElement);
}

signals.listen();
navigation.listen();
addEventListener("pagehide", ({ persisted }) => {
  signals.flush();
  connection.close(persisted);
});
for (const type of ["pageshow", "online", "focus"]) addEventListener(type, () => connection.open());
grantFocusRequests();
connection.open();

/** Dev mode looks for changed sources only when a request comes, and its restart brings the page up to date. */
async function pollForChanges() {
  if (!document.hidden) await fetch(script.src, { method: "HEAD", cache: "no-store" }).catch(() => {});
  setTimeout(pollForChanges, DEV_POLL);
}
if (dev !== undefined) setTimeout(pollForChanges, DEV_POLL);
