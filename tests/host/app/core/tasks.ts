export class Tasks {
  #promises: Promise<unknown>[] = [];

  add(task: () => Promise<unknown>): void {
    this.addPromise(task());
  }

  addPromise(promise: Promise<unknown>): void {
    this.#promises.push(promise);
  }

  isEmpty(): boolean {
    return this.#promises.length === 0;
  }

  promise(): Promise<unknown> {
    return Promise.all(this.#promises);
  }
}
