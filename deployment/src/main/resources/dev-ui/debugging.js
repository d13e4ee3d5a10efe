import { complain } from './notifications.js';
import { call } from './server.js';

/** @import { Debugging } from './model.js' */

/** @type {Debugging} */
let current = { breakpoints: [], stops: [] };

/** @type {Set<import('lit').ReactiveControllerHost>} */
const hosts = new Set();

/** @param {Debugging} latest what the server said last */
export function showDebugging(latest) {
  if (JSON.stringify(latest) !== JSON.stringify(current)) {
    current = latest;
    hosts.forEach((host) => host.requestUpdate());
  }
}

/** Gives an element the breakpoints and the stopped executions, and draws it again when they change. */
export class DebuggingController {
  #host;

  /** @param {import('lit').ReactiveControllerHost} host */
  constructor(host) {
    this.#host = host;
    host.addController(this);
  }

  hostConnected() {
    hosts.add(this.#host);
  }

  hostDisconnected() {
    hosts.delete(this.#host);
  }

  get now() {
    return current;
  }

  /**
   * @param {'setBreakpoint'|'removeBreakpoint'|'stopOnFailure'} method
   * @param {object} params
   */
  change(method, params) {
    return call(method, params).then(showDebugging, complain);
  }
}
