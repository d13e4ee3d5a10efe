// The messages between this client and runtime.live. Change VERSION on both sides together.

export const VERSION = 1;

/** The first character of each part of an event. The last one is white space to JSON. */
export const MORE_PARTS = "+";
export const LAST_PART = " ";

/** Close codes. */
export const LEFT = 1000;
/** WebSockets Next closes a socket with this reason when its token runs out. */
export const EXPIRED = "Authentication expired";
export const SUSPENDED = 4000;
export const RELOAD = 4001;
export const DISPLACED = 4002;
export const RENEW = 4003;

/**
 * @typedef {[string, string]} Pair
 * @typedef {{ field: string, name: string, type: string, size: number }} FileHeader
 *
 * @typedef {{ t: "run", signal: string, fields: Pair[], props?: string, reply?: boolean, upload?: number }
 *   | { t: "upload", signal: string, files: FileHeader[] }
 *   | { t: "link" | "visit" | "typed", url: string }} PageEvent
 *
 * @typedef {{ status: number, message: string, fields?: Record<string, string> }} Failure
 * @typedef {{ id: number, failure?: Failure, state?: string }} Outcome `state` is JSON, for a run that asked for a reply
 *
 * @typedef {object} Move A change of the address bar.
 * @property {boolean} replace
 * @property {boolean} load whether the browser is to request the URL itself
 * @property {string} url
 * @property {number} after the last event that had started when it was made
 *
 * @typedef {object} Joined
 * @property {"joined"} t
 * @property {string} page the secret with which to resume
 * @property {boolean} fresh whether the former state was gone, so that the URL is routed again
 * @property {number} heartbeat milliseconds between the server's pings
 * @property {number} maxMessage
 * @property {number} maxQueued
 * @property {number} [maxPart] the most bytes that the server takes in one message of the socket
 * @property {string} [source] the HTML that was loaded, if it has scripts which may have changed the document
 *
 * @typedef {object} Update
 * @property {"update"} t
 * @property {number} n
 * @property {string} [view] the whole document, with its regions left empty
 * @property {boolean} [swapped] whether that is another template than before
 * @property {Record<string, string>} [regions] HTML by region, with inner regions left empty
 * @property {Move[]} [moves]
 * @property {Outcome[]} [done]
 * @property {{ name: string, detail: unknown }[]} [events] for the page's scripts
 * @property {Failure} [failure] one that belongs to no event
 *
 * @typedef {Joined | Update | { t: "received", bytes: number } | { t: "ping" }} Incoming
 */
