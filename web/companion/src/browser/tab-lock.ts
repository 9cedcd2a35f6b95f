// A Web Lock that lets only one tab at a time use the database.

import { scope } from "./updates.js";

interface Listener {
  /**
   * Another tab holds the lock. This tab gets it when that tab closes, or by calling `takeOver`.
   */
  onWaiting(takeOver: () => void): void;
  onLost(): void;
}

/** Resolves once this tab holds the lock. */
export function acquireTabLock(listener: Listener): Promise<void> {
  return new Promise((resolve) => {
    const hold = (lock: Lock | null): Promise<never> | null => {
      if (lock) resolve();
      else wait();
      // The lock is held until the returned promise settles, which is never.
      return lock && new Promise(() => undefined);
    };
    const request = (options: LockOptions): void => {
      navigator.locks.request(scope, options, hold).catch(() => {
        if (!options.signal?.aborted) listener.onLost();
      });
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
