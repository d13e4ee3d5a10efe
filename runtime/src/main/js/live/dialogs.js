// Opens and closes dialogs as the server renders them.

import { all } from "./dom.js";

/** Dialogs whose next close event is not the visitor's doing. @type {WeakSet<Element>} */
export const closedByUpdate = new WeakSet();

/**
 * Taking its attribute away would hide a modal dialog and leave the page behind it dead.
 * @param {HTMLDialogElement} dialog
 */
export function closeQuietly(dialog) {
  if (dialog.open) closedByUpdate.add(dialog);
  dialog.close();
}

/** @param {Element[]} [modalBefore] dialogs that stop being modal if a browser has to reinsert them to move them */
export function showModals(modalBefore = []) {
  for (const dialog of /** @type {HTMLDialogElement[]} */ ([...modalBefore, ...all("dialog[data-modal]")])) {
    if (dialog.open && dialog.isConnected && !dialog.matches(":modal")) {
      dialog.removeAttribute("open");
      dialog.showModal();
    }
  }
}
