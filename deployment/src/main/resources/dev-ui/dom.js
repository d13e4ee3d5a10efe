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
