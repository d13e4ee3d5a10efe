// Files travel over the page's own socket, so they reach the node that holds the page.

/** @import { Connection } from "./connection.js" */
/** @import { Failure } from "./protocol.js" */

/** Bytes sent and not yet stored. The server closes the socket of a client that sends more. */
const WINDOW = 1024 * 1024;

/** Sends one event's files after another's. Other events pass them. */
export class Uploads {
  #connection;
  /** @type {Promise<unknown>} */
  #queue = Promise.resolve();
  #received = 0;
  #interrupted = false;
  #wake = () => {};

  /** @param {Connection} connection */
  constructor(connection) {
    this.#connection = connection;
    connection.onReceived = (bytes) => {
      this.#received = bytes;
      this.#wake();
    };
  }

  interrupt() {
    this.#interrupted = true;
    this.#wake();
  }

  /**
   * @param {string} signal
   * @param {[string, File][]} files by field name
   * @param {(percent: number) => void} onProgress
   * @param {(upload: number) => void} onStored must send the event that takes the files, before the next upload begins
   * @param {(failure: Failure) => void} onFailure
   */
  send(signal, files, onProgress, onStored, onFailure) {
    this.#queue = this.#queue
      .then(() => this.#transfer(signal, files, onProgress))
      .then(onStored, (error) => onFailure(error.cause ?? { status: 400, message: "The file could not be read." }));
  }

  /**
   * @param {string} signal
   * @param {[string, File][]} files
   * @param {(percent: number) => void} onProgress
   */
  async #transfer(signal, files, onProgress) {
    const headers = files.map(([field, { name, type, size }]) => ({ field, name, type, size }));
    let id = 0;
    await new Promise((resolve, reject) => {
      id = this.#connection.send({ t: "upload", signal, files: headers }, (failure) => {
        this.#received = 0;
        this.#interrupted = false;
        if (failure) reject(new Error(failure.message, { cause: failure }));
        else resolve(undefined);
      });
    });
    const all = new Blob(files.map(([, file]) => file));
    let sent = 0;
    let reported = -1;
    for (;;) {
      this.#checkConnection();
      const percent = all.size ? Math.floor((this.#received * 100) / all.size) : 100;
      if (percent > reported) onProgress((reported = percent));
      if (this.#received === all.size) return id;
      const { maxPart } = this.#connection;
      if (sent < all.size && sent - this.#received + maxPart <= WINDOW) {
        const chunk = await all.slice(sent, sent + maxPart).arrayBuffer();
        this.#checkConnection();
        this.#connection.sendBytes(chunk);
        sent += chunk.byteLength;
      } else {
        await new Promise((resolve) => (this.#wake = () => resolve(undefined)));
      }
    }
  }

  #checkConnection() {
    if (this.#interrupted) {
      const failure = { status: 503, message: "The connection was lost during the upload." };
      throw new Error(failure.message, { cause: failure });
    }
  }
}
