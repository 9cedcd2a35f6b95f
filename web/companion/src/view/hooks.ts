// What a code and the camera both need while they are on the screen.

import { useLayoutEffect, useMemo } from "preact/hooks";
import { type RunningWorker, startWorker } from "../browser/worker.js";

/** The worker that draws and reads QR codes. `src/browser/scanner.rs` has its calls. */
export function useScanner(): RunningWorker["ask"] {
  const worker = useMemo(() => startWorker("scanner.js"), []);
  useLayoutEffect(() => worker.close, []);
  return worker.ask;
}

/** Keeps the screen on. A browser lets go of the lock whenever the page is hidden. */
export function useWakeLock(): void {
  useLayoutEffect(() => {
    const leaving = new AbortController();
    const hold = async (): Promise<void> => {
      const lock = await navigator.wakeLock.request();
      if (leaving.signal.aborted) return lock.release();
      leaving.signal.addEventListener("abort", () => void lock.release());
    };
    const tryToHold = (): void => void hold().catch(() => undefined);
    document.addEventListener("visibilitychange", tryToHold, { signal: leaving.signal });
    tryToHold();
    return () => leaving.abort();
  }, []);
}
