import { html, nothing } from 'lit';
import '@vaadin/icon';
import 'qui-ide-link';

/** @import { Outcome, Preview, Source, Summary } from './model.js' */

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

/** @param {Outcome} outcome */
export function outcomeDot(outcome) {
  return html`<span class="dot ${outcome}" role="img" aria-label=${outcome} title=${outcome}></span>`;
}

/** @param {Summary} execution */
export function trigger(execution) {
  return html`<span class="trigger">${execution.trigger}</span> ${execution.cause ?? nothing}`;
}

/** @param {number} id */
export function executionUrl(id) {
  return `executions?execution=${id}`;
}

/** @param {string} name */
export function signalUrl(name) {
  return `modules?signal=${encodeURIComponent(name)}`;
}

/**
 * @param {Source | undefined} source
 * @param {boolean} [brief] whether to show only the line
 */
export function sourceLink(source, brief) {
  if (!source) {
    return nothing;
  }
  const file = source.className.split('$')[0];
  const place = `${file.slice(file.lastIndexOf('.') + 1)}.java${source.line ? `:${source.line}` : ''}`;
  // Quarkus's link takes only clicks.
  const pressed = (/** @type {KeyboardEvent} */ event) =>
    event.key === 'Enter' && /** @type {HTMLElement} */ (event.target).click();
  return html`<qui-ide-link class="source" title="Open ${place} in your IDE" noCheck .fileName=${file}
    .lineNumber=${String(source.line ?? 0)}><span role="link" tabindex="0" aria-label=${place} @keydown=${pressed}
      >${brief ? `:${source.line}` : html`${icon('code')} ${place}`}</span></qui-ide-link>`;
}

/**
 * @param {string} symbol
 * @param {string} title
 * @param {unknown} advice
 */
export function empty(symbol, title, advice) {
  return html`<div class="empty">${icon(symbol)}<strong>${title}</strong><span>${advice}</span></div>`;
}

/**
 * @param {Event} event
 * @returns {string} what the field that sent the event holds
 */
export function typed(event) {
  return /** @type {HTMLInputElement} */ (event.target).value;
}

/**
 * @param {Element} sender
 * @param {string} type
 * @param {unknown} [detail]
 */
export function emit(sender, type, detail) {
  sender.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));
}

/**
 * @param {string} name
 * @param {string} text
 */
export function download(name, text) {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
