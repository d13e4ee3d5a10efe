import { notifier } from 'notifier';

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
