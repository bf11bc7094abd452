import { setMaxListeners } from "node:events";

/** A controller whose signal any number of tasks may listen to, without Node's warning of a leak. */
export function sharedController(): AbortController {
  const controller = new AbortController();
  setMaxListeners(0, controller.signal);
  return controller;
}

/** Stops waiting when the signal aborts. The work itself goes on. */
export function unlessAborted<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener("abort", abort, { once: true });
    work.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
  });
}

/** A signal that aborts once all of these have. */
export function whenAllAbort(signals: AbortSignal[]): AbortSignal {
  const controller = sharedController();
  const open = new Set(signals.filter((signal) => !signal.aborted));
  if (open.size === 0) controller.abort(signals[0].reason);
  for (const signal of open) {
    signal.addEventListener("abort", () => open.delete(signal) && open.size === 0 && controller.abort(signal.reason));
  }
  return controller.signal;
}
