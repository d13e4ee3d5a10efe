// The entry point of the live-page client. The server adds it to a view, with the page's settings as attributes.

import { Bindings } from "./bindings.js";
import { Connection } from "./connection.js";
import { showModals } from "./dialogs.js";
import { fire, page, root } from "./dom.js";
import { paint, showFailure, showStatus, wipe } from "./feedback.js";
import { noteView, unsaved } from "./fields.js";
import { grantFocusRequests } from "./focus.js";
import { callHooks, hooksDone } from "./hooks.js";
import { listenToLinks } from "./links.js";
import { Navigation } from "./navigation.js";
import { correctDocument, patch, readDocument } from "./patch.js";
import { runScripts } from "./scripts.js";
import { trackScroll } from "./scroll.js";
import { Signals } from "./signals.js";
import { Uploads } from "./uploads.js";
import { escapeUsedUrls } from "./urls.js";

const DEV_POLL = 1000;

const script = /** @type {HTMLScriptElement} */ (page.querySelector("script[data-cerebral-page]"));
const { cerebralPage = "", onlyHash, dev } = script.dataset;
const { nonce } = script;

const connection = new Connection(new URL("socket", script.src), cerebralPage);
const uploads = new Uploads(connection);
const signals = new Signals(connection, uploads);
const bindings = new Bindings(signals);
const navigation = new Navigation(connection, signals, onlyHash !== undefined);

connection.onStatus = () => {
  if (connection.status !== "connecting") showStatus(connection.status);
  if (connection.status !== "connected") uploads.interrupt();
};
connection.onSource = correctDocument;
connection.onUpdate = apply;

/**
 * @param {import("./protocol.js").Update} update
 * @param {boolean} fresh
 */
function apply(update, fresh) {
  const entering = navigation.move(update, fresh);
  const view = update.view !== undefined;
  if (view) noteView();
  if (view || update.regions) {
    wipe();
    const { changed, scripts } = patch(update, entering ? "enter" : fresh ? "recover" : "update");
    paint();
    runScripts(scripts, nonce);
    navigation.arrive(update, entering);
    activate(changed);
    // The new state knows nothing of what was typed, so it is told again.
    if (fresh) unsaved().forEach((field) => field.dispatchEvent(new Event("input", { bubbles: true })));
    fire(document, "cerebral:updated", { view, regions: Object.keys(update.regions ?? {}) });
  } else {
    navigation.arrive(update, false);
  }
  // A widget that has only just come is ready for them.
  for (const { name, detail } of update.events ?? []) hooksDone().then(() => fire(document, name, detail));
  if (update.failure) showFailure(update.failure, root);
}

/** @param {Iterable<Node>} changed */
function activate(changed) {
  bindings.refresh();
  grantFocusRequests();
  callHooks(changed);
}

Object.assign(window, { cerebral: { run: signals.call.bind(signals) } });
readDocument();
showModals();
activate([]);
escapeUsedUrls();
listenToLinks(connection, navigation, signals, new URL("../signals/", script.src).pathname);
navigation.listen();
trackScroll();
addEventListener("pagehide", ({ persisted }) => {
  signals.flush();
  connection.close(persisted);
});
for (const type of ["pageshow", "online", "focus"]) addEventListener(type, () => connection.open());
connection.open();

/** Dev mode looks for changed sources only when a request comes, and its restart brings the page up to date. */
async function pollForChanges() {
  if (!page.hidden) await fetch(script.src, { method: "HEAD", cache: "no-store" }).catch(() => {});
  setTimeout(pollForChanges, DEV_POLL);
}
if (dev !== undefined) {
  setTimeout(pollForChanges, DEV_POLL);
  // It is there only while the debugger is.
  import(new URL("../dev/overlay.js", script.src).href).then(
    (overlay) => overlay.start(() => connection.secret),
    () => {},
  );
}
