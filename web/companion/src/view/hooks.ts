// Hooks for the components that show or scan QR codes.

import { useLayoutEffect, useMemo } from "preact/hooks";
import { type RunningWorker, startWorker } from "../browser/worker.js";

/**
 * Starts the worker that encodes and decodes QR codes. `src/browser/scanner.rs` lists its calls.
 */
export function useScanner(): RunningWorker["ask"] {
  const worker = useMemo(() => startWorker("scanner.js"), []);
  useLayoutEffect(() => worker.close, []);
  return worker.ask;
}

/**
 * Keeps the screen on. Browsers release the lock when the page is hidden, so it is requested again.
 */
export function useWakeLock(): void {
  useLayoutEffect(() => {
    const unmount = new AbortController();
    const acquire = async (): Promise<void> => {
      const lock = await navigator.wakeLock.request();
      if (unmount.signal.aborted) return lock.release();
      unmount.signal.addEventListener("abort", () => void lock.release());
    };
    const tryToAcquire = (): void => void acquire().catch(() => undefined);
    document.addEventListener("visibilitychange", tryToAcquire, { signal: unmount.signal });
    tryToAcquire();
    return () => unmount.abort();
  }, []);
}
