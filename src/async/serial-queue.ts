/**
 * Runs work one piece at a time. Transactions that wait for one lock would each hold a connection, and a burst of them
 * would leave none for the claims that keep an event from being answered twice.
 */
export class SerialQueue {
  #last: Promise<unknown> = Promise.resolve();

  run<T>(work: () => Promise<T>): Promise<T> {
    const result = this.#last.then(work);
    this.#last = result.catch(() => {});
    return result;
  }
}
