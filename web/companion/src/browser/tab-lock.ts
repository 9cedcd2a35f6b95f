// Only one tab at a time may have the store.

import { scope } from "./updates.js";

interface Listener {
  /** Another tab has it. This one gets it when that one closes, or by `takeOver`. */
  onWaiting(takeOver: () => void): void;
  onLost(): void;
}

/** It returns once this tab has it. */
export function becomeTheOnlyTab(listener: Listener): Promise<void> {
  return new Promise((resolve) => {
    const hold = (lock: Lock | null): Promise<never> | null => {
      (lock ? resolve : wait)();
      return lock && new Promise(() => undefined);
    };
    const request = (options: LockOptions): void => {
      navigator.locks
        .request(scope, options, hold)
        .catch(() => options.signal?.aborted === true || listener.onLost());
    };
    const wait = (): void => {
      const waiting = new AbortController();
      request({ signal: waiting.signal });
      listener.onWaiting(() => {
        waiting.abort();
        request({ steal: true });
      });
    };
    request({ ifAvailable: true });
  });
}
