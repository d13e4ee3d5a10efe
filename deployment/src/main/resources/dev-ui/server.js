import { JsonRpc } from 'jsonrpc';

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
