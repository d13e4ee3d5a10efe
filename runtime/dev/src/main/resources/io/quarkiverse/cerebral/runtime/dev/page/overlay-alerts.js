import { card, code, element, line, link } from './overlay-elements.js';

/**
 * @typedef {{execution: number, signal: string, step?: string, name?: string, message?: string, source?: string}} Failure
 * @typedef {{devUi: string, regions?: Record<string, string>, failures?: Failure[],
 *     stops?: {place: string, execution?: number}[]}} PageAnswer
 */

/** Shows where a page's executions are stopped, and its latest error that no handler took. */
export class OverlayAlerts {
  element = element('div', { role: 'alert' });
  /** @type {Set<number>} */
  #dismissed = new Set();
  #shownAlerts = '';

  /** @param {PageAnswer} page */
  show(page) {
    const { devUi, stops = [] } = page;
    const failure = page.failures?.at(-1);
    const shown = failure && !this.#dismissed.has(failure.execution) ? failure : undefined;
    const alerts = JSON.stringify([stops, shown]);
    if (alerts === this.#shownAlerts) {
      return;
    }
    this.#shownAlerts = alerts;
    const devUiLink = (/** @type {number | undefined} */ id) => line(link(`${devUi}executions?execution=${id}`, 'Show in the Dev UI'));
    this.element.replaceChildren(
      ...stops.map(({ place, execution }) => card('stop', undefined, line('Stopped at ', code(place)), devUiLink(execution))),
    );
    if (shown) {
      const dismiss = () => {
        this.#dismissed.add(shown.execution);
        this.show(page);
      };
      const place = [shown.signal, shown.step].filter(Boolean).join(', step ');
      this.element.append(
        card(
          'failure',
          dismiss,
          line(element('b', {}, shown.name ?? 'Error'), ` ${shown.message ?? ''}`),
          line('In ', code(place), ...(shown.source ? [', at ', code(shown.source)] : [])),
          devUiLink(shown.execution),
        ),
      );
    }
  }
}
