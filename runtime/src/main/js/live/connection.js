import { currentUrl, flushUrl } from "./history.js";
import { DISPLACED, EXPIRED, LAST_PART, LEFT, MORE_PARTS, RELOAD, RENEW, SUSPENDED, VERSION } from "./protocol.js";
import { withoutOrigin } from "./urls.js";

/** @import { Failure, Incoming, Joined, Outcome, PageEvent, Update } from "./protocol.js" */
/**
 * @typedef {(failure?: Failure, state?: string) => void} Done
 * @typedef {{ text: string, sent: boolean, done: Done }} Unanswered
 *
 * @typedef {object} Intent What an event wants of the moves that it causes.
 * @property {boolean} [replace] no new history entry
 * @property {object} [typing] stands for a run of typing, which makes only one
 */

const OURS = /^{"t":"(joined|update|received|ping)"/;
const FIRST_DELAY = 250;
const LONGEST_DELAY = 10_000;
const JOIN_TIMEOUT = 20_000;
/** A connection that lasted this long was healthy, so back-off starts over. */
const STABLE = 5000;
/** A page that was reloaded lives this long before it is reloaded again, in case that does not help. */
const RELOAD_PAUSE = 10_000;
/** More than there can be unanswered events, by default. */
const REMEMBERED_INTENTS = 200;

/** The server goes on sending while up to four updates are unconfirmed, so one confirmation can serve for two. */
const CONFIRM_EVERY = 2;
const CONFIRM_DELAY = 500;

const wasReloaded = () =>
  /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"))[0]?.type === "reload";

/** How long a load that the visitor has begun may take, before it is taken for a download or called off. */
const LEAVING = 30_000;

let leftAt = -Infinity;
addEventListener("beforeunload", () => (leftAt = performance.now()));
addEventListener("pageshow", () => (leftAt = -Infinity));

/** A reload would call off a load that is under way, such as that of a form which ends the session. */
function reload() {
  const wait = leftAt + LEAVING - performance.now();
  if (wait > 0) {
    setTimeout(reload, wait);
  } else {
    flushUrl();
    location.reload();
  }
}

/** The socket of one page: joins, resumes, and keeps each event until the server has answered it. */
export class Connection {
  /** @type {"connecting" | "connected" | "offline"} */
  status = "connecting";
  /** Names the page to the server. */
  secret;
  everJoined = false;
  lastEvent = 0;
  /** A browser sends a long message in larger frames than a server accepts, so it is sent in parts of so many bytes. */
  maxPart = 60 * 1024;
  /** @type {() => void} */
  onStatus = () => {};
  /** @type {(update: Update, fresh: boolean) => void} */
  onUpdate = () => {};
  /** @type {(html: string) => void} */
  onSource = () => {};
  /** @type {(bytes: number) => void} */
  onReceived = () => {};

  /** @type {Map<number, Unanswered>} */
  #unanswered = new Map();
  /** @type {Map<number, Intent | undefined>} */
  #intents = new Map();
  /** @type {WebSocket | undefined} */
  #socket;
  #address;
  #limits = { heartbeat: JOIN_TIMEOUT, maxMessage: Infinity, maxQueued: 100 };
  #seen = 0;
  #fresh = false;
  #broken = false;
  #attempts = 0;
  #joinedAt = Infinity;
  #timer = 0;
  #unconfirmed = 0;
  #confirmTimer = 0;

  /**
   * @param {URL} address
   * @param {string} page the secret that came with the HTML
   */
  constructor(address, page) {
    this.#address = address.href.replace(/^http/, "ws");
    this.secret = page;
  }

  /** Connects now, unless there is a socket already. */
  open() {
    if (this.#socket || this.#broken) return;
    const socket = (this.#socket = new WebSocket(this.#address));
    socket.onopen = () => {
      const url = withoutOrigin(currentUrl());
      socket.send(JSON.stringify({ t: "join", v: VERSION, page: this.secret, seen: this.#seen, url }));
    };
    // An application may broadcast to all its sockets, this one included.
    socket.onmessage = ({ data }) => OURS.test(data) && this.#receive(JSON.parse(data));
    socket.onclose = ({ code, reason }) => this.#lost(reason === EXPIRED ? RENEW : code);
    this.#expectMessageWithin(JOIN_TIMEOUT);
  }

  /** @param {boolean} mayReturn whether the browser keeps the page for its back button */
  close(mayReturn) {
    this.#drop(mayReturn ? SUSPENDED : LEFT);
  }

  /**
   * @param {PageEvent} event
   * @param {Done} done called once, after the update that the event caused
   * @param {Intent} [intent]
   * @returns {number} the event's id
   */
  send(event, done, intent) {
    const id = ++this.lastEvent;
    this.#intents.set(id, intent).delete(id - REMEMBERED_INTENTS);
    if (this.#unanswered.size >= this.#limits.maxQueued) {
      done({ status: 429, message: "Too many events are waiting (quarkus.cerebral.live.max-queued-events)." });
      return id;
    }
    const entry = { text: JSON.stringify({ ...event, id }), sent: false, done };
    this.#unanswered.set(id, entry);
    if (this.status === "connected") this.#transmit(id, entry);
    else this.open();
    return id;
  }

  /** @param {number} id */
  isUnanswered(id) {
    return this.#unanswered.has(id);
  }

  /** @param {number} id */
  intentOf(id) {
    return this.#intents.get(id);
  }

  /** @param {ArrayBuffer} bytes */
  sendBytes(bytes) {
    this.#socket?.send(bytes);
  }

  /**
   * @param {number} id
   * @param {Unanswered} entry
   */
  #transmit(id, entry) {
    if (new Blob([entry.text]).size > this.#limits.maxMessage) {
      const message = "This is too much to send (quarkus.cerebral.live.max-message-size).";
      this.#finish({ id, failure: { status: 413, message } });
    } else {
      entry.sent = true;
      // A character takes up to four bytes.
      const parts = entry.text.match(new RegExp(`[^]{1,${(this.maxPart >> 2) - 1}}`, "gu")) ?? [];
      parts.forEach((part, i) => this.#socket?.send((i < parts.length - 1 ? MORE_PARTS : LAST_PART) + part));
    }
  }

  /** @param {Outcome} outcome */
  #finish({ id, failure, state }) {
    const entry = this.#unanswered.get(id);
    this.#unanswered.delete(id);
    entry?.done(failure, state);
  }

  /** @param {Incoming} message */
  #receive(message) {
    if (message.t === "joined") {
      this.#joined(message);
    } else if (message.t === "received") {
      this.onReceived(message.bytes);
    } else {
      if (message.t === "update") this.#update(message);
      if (message.t === "ping" || ++this.#unconfirmed >= CONFIRM_EVERY) this.#confirm();
      else this.#confirmTimer = window.setTimeout(() => this.#confirm(), CONFIRM_DELAY);
    }
    if (this.#socket) this.#expectMessageWithin(this.#limits.heartbeat * 2.5);
  }

  #confirm() {
    this.#forgetUnconfirmed();
    this.#socket?.send(JSON.stringify({ t: "seen", n: this.#seen }));
  }

  #forgetUnconfirmed() {
    this.#unconfirmed = 0;
    clearTimeout(this.#confirmTimer);
  }

  /** @param {Joined} joined */
  #joined(joined) {
    this.secret = joined.page;
    this.#limits = joined;
    this.maxPart = joined.maxPart ?? this.maxPart;
    const { source } = joined;
    if (source && !this.#attempt(() => this.onSource(source))) return;
    this.#joinedAt = Date.now();
    this.everJoined = true;
    this.status = "connected";
    if (joined.fresh) {
      this.#fresh = true;
      this.#seen = 0;
    }
    for (const [id, entry] of [...this.#unanswered]) {
      // A page that was lost may have run the event already, and its successor cannot know.
      if (joined.fresh && entry.sent) {
        const message = "The connection was lost, so this may not have been done.";
        this.#finish({ id, failure: { status: 503, message } });
      } else {
        this.#transmit(id, entry);
      }
    }
    this.onStatus();
  }

  /** @param {Update} update */
  #update(update) {
    const fresh = this.#fresh && update.view !== undefined;
    if (fresh) this.#fresh = false;
    this.#seen = update.n;
    if (this.#attempt(() => this.onUpdate(update, fresh))) update.done?.forEach((outcome) => this.#finish(outcome));
  }

  /**
   * Later updates would build on a page that is only half changed, so a failure loads it anew.
   * @param {() => void} change
   */
  #attempt(change) {
    try {
      change();
    } catch (error) {
      reportError(error);
      this.#broken = true;
      this.#drop(LEFT);
      setTimeout(reload, wasReloaded() ? RELOAD_PAUSE - performance.now() : 0);
    }
    return !this.#broken;
  }

  /** @param {number} millis */
  #expectMessageWithin(millis) {
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => this.#lost(SUSPENDED), millis);
  }

  /** @param {number} code */
  #lost(code) {
    this.#drop(SUSPENDED, code === RENEW ? "connecting" : "offline");
    if (code === RELOAD) {
      // If a reload did not help, another will not.
      if (this.everJoined || !wasReloaded()) reload();
    } else if (code === RENEW) {
      this.open();
    } else if (code !== DISPLACED) {
      // A displaced page waits to be used again: coming back at once would only displace another.
      const ceiling = Math.min(LONGEST_DELAY, FIRST_DELAY * 2 ** this.#attempts++);
      this.#timer = window.setTimeout(() => this.open(), ceiling * (0.25 + Math.random() * 0.75));
    }
  }

  /**
   * @param {number} code
   * @param {"connecting" | "offline"} [status]
   */
  #drop(code, status = "offline") {
    clearTimeout(this.#timer);
    this.#forgetUnconfirmed();
    if (Date.now() - this.#joinedAt > STABLE) this.#attempts = 0;
    this.#joinedAt = Infinity;
    const socket = this.#socket;
    if (socket) {
      socket.onopen = socket.onmessage = socket.onclose = null;
      socket.close(code);
    }
    this.#socket = undefined;
    this.status = status;
    this.onStatus();
  }
}
