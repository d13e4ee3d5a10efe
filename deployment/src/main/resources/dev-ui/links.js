import { html, nothing } from 'lit';
import 'qui-ide-link';
import { icon } from './format.js';

/** @import { Source } from './model.js' */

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
  const place = `${file.slice(file.lastIndexOf('.') + 1)}.${source.kotlin ? 'kt' : 'java'}${source.line ? `:${source.line}` : ''}`;
  // Quarkus's link takes only clicks.
  const pressed = (/** @type {KeyboardEvent} */ event) =>
    event.key === 'Enter' && /** @type {HTMLElement} */ (event.target).click();
  return html`<qui-ide-link class="source" title="Open ${place} in your IDE" noCheck .fileName=${file}
    .lang=${source.kotlin ? 'kotlin' : 'java'} .lineNumber=${String(source.line ?? 0)}><span role="link" tabindex="0" aria-label=${place} @keydown=${pressed}
      >${icon('code')} ${brief ? source.line : place}</span></qui-ide-link>`;
}
