// The few kinds of element that the overlay is made of.

/**
 * @param {string} tag
 * @param {Record<string, string>} attributes
 * @param {(Node | string)[]} children a text stays text
 */
export function element(tag, attributes, ...children) {
  const made = document.createElement(tag);
  Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, value));
  made.append(...children);
  return made;
}

/** @param {(Node | string)[]} children */
export const line = (...children) => element('div', {}, ...children);

/** @param {string} text */
export const code = (text) => element('code', {}, text);

/**
 * @param {string} href
 * @param {Node | string} text
 */
export const link = (href, text) => element('a', { href, target: 'cerebral-dev-ui' }, text);

/**
 * @param {string} kind
 * @param {(() => void) | undefined} closed
 * @param {Node[]} lines
 */
export function card(kind, closed, ...lines) {
  const made = element('section', { class: `card ${kind}` }, ...lines);
  if (closed) {
    const close = element('button', { class: 'close', 'aria-label': 'Close' }, '×');
    close.onclick = closed;
    made.onkeydown = ({ key }) => key === 'Escape' && closed();
    made.append(close);
  }
  return made;
}
