import { DISPLACED, LAST_PART, LEFT, MORE_PARTS, RELOAD, RENEW, SUSPENDED, VERSION } from "./protocol.js";

/** @import { Failure, Incoming, Joined, Outcome, PageEvent, Update } from "./protocol.js" */
/** @typedef {{ text: string, sent: boolean, done: (failure?: Failure) => void }} Unanswered */

const FIRST_DELAY = 250;
const LONGEST_DELAY = 10_000;
const JOIN_TIMEOUT = 20_000;
/** A connection that lasted this long was healthy, so back-off starts over. */
const STABLE = 5000;
/** A browser sends a long message in larger frames than a server accepts by default, so it is sent in parts. */
const PARTS = /[^]{1,15000}/gu;

/** The socket of one page: joins, resumes, and keeps each event until the server has answered it. */
export class Connection {
  /** @type {"connecting" | "connected" | "offline"} */
  status = "connecting";
  everJoined = false;
  lastEvent = 0;
  /** @type {() => void} */
  onStatus = () => {};
  /** @type {(update: Update, fresh: boolean) => void} */
  onUpdate = () => {};
  /** @type {(bytes: number) => void} */
  onReceived = () => {};

  /** @type {Map<number, Unanswered>} */
  #unanswered = new Map();
  /** @type {WebSocket | undefined} */
  #socket;
  #address;
  #page;
  #limits = { heartbeat: JOIN_TIMEOUT, maxMessage: Infinity, maxQueued: 100 };
  #seen = 0;
  #fresh = false;
  #attempts = 0;
  #joinedAt = Infinity;
  #timer = 0;

  /**
   * @param {URL} address
   * @param {string} page the secret that came with the HTML
   */
  constructor(address, page) {
    this.#address = address.href.replace(/^http/, "ws");
    this.#page = page;
  }

  /** Connects now, unless there is a socket already. */
  open() {
    if (this.#socket) return;
    const socket = (this.#socket = new WebSocket(this.#address));
    socket.onopen = () => {
      const url = location.pathname + location.search + location.hash;
      socket.send(JSON.stringify({ t: "join", v: VERSION, page: this.#page, seen: this.#seen, url }));
    };
    socket.onmessage = (message) => this.#receive(JSON.parse(message.data));
    socket.onclose = ({ code }) => this.#lost(code);
    this.#expectMessageWithin(JOIN_TIMEOUT);
  }

  /** @param {boolean} mayReturn whether the browser keeps the page for its back button */
  close(mayReturn) {
    this.#drop(mayReturn ? SUSPENDED : LEFT);
  }

  /**
   * @param {PageEvent} event
   * @param {(failure?: Failure) => void} done called once, after the update that the event caused
   * @returns {number} the event's id
   */
  send(event, done) {
    const id = ++this.lastEvent;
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
      const parts = entry.text.match(PARTS) ?? [];
      parts.forEach((part, i) => this.#socket?.send((i < parts.length - 1 ? MORE_PARTS : LAST_PART) + part));
    }
  }

  /** @param {Outcome} outcome */
  #finish({ id, failure }) {
    const entry = this.#unanswered.get(id);
    this.#unanswered.delete(id);
    entry?.done(failure);
  }

  /** @param {Incoming} message */
  #receive(message) {
    if (message.t === "joined") {
      this.#joined(message);
    } else if (message.t === "received") {
      this.onReceived(message.bytes);
    } else {
      if (message.t === "update") this.#update(message);
      this.#socket?.send(JSON.stringify({ t: "seen", n: this.#seen }));
    }
    if (this.#socket) this.#expectMessageWithin(this.#limits.heartbeat * 2.5);
  }

  /** @param {Joined} joined */
  #joined(joined) {
    this.#page = joined.page;
    this.#limits = joined;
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
    try {
      this.onUpdate(update, fresh);
    } catch (error) {
      reportError(error);
    }
    update.done?.forEach((outcome) => this.#finish(outcome));
  }

  /** @param {number} millis */
  #expectMessageWithin(millis) {
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => this.#lost(SUSPENDED), millis);
  }

  /** @param {number} code */
  #lost(code) {
    this.#drop(SUSPENDED, code === RENEW ? "connecting" : "offline");
    const [load] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
    if (code === RELOAD) {
      // If a reload did not help, another will not.
      if (this.everJoined || load?.type !== "reload") location.reload();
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
