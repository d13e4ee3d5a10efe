import { download } from './dom.js';
import { count } from './format.js';
import { complain, messageOf, tell } from './notifications.js';
import { call } from './server.js';

/** In base64, this many bytes still fit one WebSocket frame. */
const UPLOAD_BYTES = 40_000;

/** @param {object} which an execution's id, or a filter */
export async function exportExecutions(which) {
  try {
    download('cerebral-executions.json', (await call('exportExecutions', which)).text);
  } catch (failure) {
    complain(failure);
  }
}

/**
 * @param {File} file
 * @returns {Promise<boolean>} whether it was taken
 */
export async function importExecutions(file) {
  try {
    let answer;
    for (let offset = 0; offset === 0 || offset < file.size; offset += UPLOAD_BYTES) {
      const bytes = new Uint8Array(await file.slice(offset, offset + UPLOAD_BYTES).arrayBuffer());
      answer = await call('importExecutions', { size: file.size, offset, part: btoa(String.fromCharCode(...bytes)) });
    }
    tell(`Imported ${count(answer.imported, 'execution')}.`);
    return true;
  } catch (failure) {
    complain(`${file.name}: ${messageOf(failure)}`);
    return false;
  }
}
