import { complain } from './notifications.js';

/** Keeps an answer that was overtaken by a later question from being shown. */
export class LatestAnswer {
  #asked = 0;

  /**
   * @template T
   * @param {Promise<T>} answer
   * @param {(value: T) => void} show
   * @param {(failure: unknown) => void} [failed]
   */
  async take(answer, show, failed = complain) {
    const question = ++this.#asked;
    try {
      const value = await answer;
      if (question === this.#asked) {
        show(value);
      }
    } catch (failure) {
      if (question === this.#asked) {
        failed(failure);
      }
    }
  }
}
