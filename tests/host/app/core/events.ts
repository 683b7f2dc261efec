type Listener = (...data: never[]) => unknown;

export interface EventRef {
  source: Events;
  name: string;
  listener: Listener;
  context: unknown;
}

export class Events {
  #refs: EventRef[] = [];

  on(name: string, listener: Listener, context?: unknown): EventRef {
    const ref = { source: this, name, listener, context };
    this.#refs.push(ref);
    return ref;
  }

  off(name: string, listener: Listener): void {
    this.#refs = this.#refs.filter((ref) => ref.name !== name || ref.listener !== listener);
  }

  offref(ref: EventRef): void {
    this.#refs = this.#refs.filter((other) => other !== ref);
  }

  trigger(name: string, ...data: unknown[]): void {
    for (const ref of this.#refs.filter((candidate) => candidate.name === name)) {
      try {
        Reflect.apply(ref.listener, ref.context, data);
      } catch (error) {
        reportError(error);
      }
    }
  }
}
