import { html } from 'lit';
import './cerebral-tree.js';
import { call } from './server.js';

/** @import { Execution, Value, View } from './model.js' */

/**
 * A recorded value, as a tree that opens.
 *
 * @param {Execution} execution
 * @param {Value} value
 */
export function valueTree(execution, value) {
  const load = (/** @type {View} */ view) =>
    call('valueRows', { execution: execution.id, ref: value.ref, view: JSON.stringify(view) });
  return html`<cerebral-tree .load=${load} .revision=${`${execution.id}/${value.ref}`}></cerebral-tree>`;
}
