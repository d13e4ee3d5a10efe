import { html, nothing } from 'lit';
import '@vaadin/icon';

/** @import { Module, Outcome, Preview, Summary } from './model.js' */

/** @param {number} micros */
export function duration(micros) {
  if (micros < 1000) {
    return `${micros} µs`;
  }
  if (micros < 1_000_000) {
    return `${(micros / 1000).toFixed(micros < 10_000 ? 1 : 0)} ms`;
  }
  return `${(micros / 1_000_000).toFixed(1)} s`;
}

const CLOCK = new Intl.DateTimeFormat(undefined, { timeStyle: 'medium', hourCycle: 'h23' });

/** @param {number} millis */
export function clock(millis) {
  return CLOCK.format(millis);
}

/**
 * @param {number} amount
 * @param {string} noun
 */
export function count(amount, noun) {
  return `${amount.toLocaleString('en')} ${noun}${amount === 1 ? '' : 's'}`;
}

/** @param {string} name */
export function icon(name) {
  return html`<vaadin-icon class="icon" icon="font-awesome-solid:${name}"></vaadin-icon>`;
}

/** @param {Preview} value */
export function preview(value) {
  return html`<span class="value ${value.type}" title=${value.text}>${value.text}</span>`;
}

/** @param {string} scope */
export function scopeTag(scope) {
  return html`<span class="tag ${scope}">${scope}</span>`;
}

/** @param {Outcome | 'stopped'} outcome */
export function outcomeDot(outcome) {
  return html`<span class="dot ${outcome}" role="img" aria-label=${outcome} title=${outcome}></span>`;
}

/** @param {Summary} execution */
export function trigger(execution) {
  if (execution.replayOf) {
    return html`<span class="trigger">replay</span> on a copy of the state`;
  }
  return html`<span class="trigger">${execution.trigger}</span> ${execution.cause ?? nothing}`;
}

/**
 * @param {string} symbol
 * @param {string} title
 * @param {unknown} advice
 */
export function empty(symbol, title, advice) {
  return html`<div class="empty">${icon(symbol)}<strong>${title}</strong><span>${advice}</span></div>`;
}

/** @param {Module} module */
export function moduleName(module) {
  return module.path || '(root)';
}
