import { JsonRpc } from 'jsonrpc';
import { notifier } from 'notifier';

const rpc = new JsonRpc('quarkus-cerebral', false);

/**
 * Calls the debugger. Rejects with an error whose message is meant for the reader.
 *
 * @param {string} method
 * @param {object} [params]
 * @returns {Promise<any>}
 */
export async function call(method, params = {}) {
  let response;
  try {
    response = await rpc[method](params);
  } catch (failure) {
    throw new Error(/** @type {any} */ (failure)?.error?.message ?? String(failure), { cause: failure });
  }
  if (response.result?.problem) {
    throw new Error(response.result.problem);
  }
  return response.result;
}

/** @param {unknown} failure */
export function messageOf(failure) {
  return failure instanceof Error ? failure.message : String(failure);
}

/**
 * The notifier takes HTML, and our messages quote the application's data.
 *
 * @param {string} text
 */
function asHtml(text) {
  const holder = document.createElement('span');
  holder.textContent = text;
  return holder.innerHTML;
}

/** @param {string} text */
export function tell(text) {
  notifier.showPrimarySuccessMessage(asHtml(text), 'bottom-end', 3);
}

/** @param {unknown} failure */
export function complain(failure) {
  notifier.showPrimaryErrorMessage(asHtml(messageOf(failure)), 'bottom-end', 8);
}

/** Keeps an answer that was overtaken by a later question from being shown. */
export class Latest {
  #asked = 0;

  /**
   * @template T
   * @param {Promise<T>} answer
   * @param {(value: T) => void} show
   * @param {(failure: unknown) => void} [failed]
   */
  async take(answer, show, failed = complain) {
    const question = ++this.#asked;
    try {
      const value = await answer;
      if (question === this.#asked) {
        show(value);
      }
    } catch (failure) {
      if (question === this.#asked) {
        failed(failure);
      }
    }
  }
}
