import type { Debouncer } from "obsidian";

/** Unless `resetTimer` is set, the wait counts from the first call and not from the last. */
export function debounce<Args extends unknown[], Result>(
  callback: (...args: Args) => Result,
  timeout = 0,
  resetTimer = false,
): Debouncer<Args, Result> {
  let timer: number | undefined;
  let pending: Args | undefined;

  function debounced(...args: Args): Debouncer<Args, Result> {
    if (resetTimer) cancel();
    pending = args;
    timer ??= window.setTimeout(run, timeout);
    return debouncer;
  }

  function cancel(): Debouncer<Args, Result> {
    window.clearTimeout(timer);
    timer = pending = undefined;
    return debouncer;
  }

  function run(): Result | undefined {
    const args = pending;
    cancel();
    return args && callback(...args);
  }

  const debouncer = Object.assign(debounced, { cancel, run });
  return debouncer;
}
