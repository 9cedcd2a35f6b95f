// Keeps the package's `Memory`, which records what this browser has verified and accepted, in local
// storage. If storage is blocked, the memory lasts until the page is closed.

import type { Memory } from "coldseal";

const NAME = "coldseal-memory";
let kept: Memory | undefined;

export function recall(): Memory | undefined {
  try {
    return (JSON.parse(localStorage.getItem(NAME) ?? "null") as Memory | null) ?? kept;
  } catch {
    return kept;
  }
}

/**
 * Drops the pins, which trust the first claim seen: the link's sender chose its relays, so that
 * claim could be a thief's.
 */
export function remember(memory: Memory): void {
  kept = { ...memory, pins: {}, pinned_at: undefined, masters: {} };
  try {
    localStorage.setItem(NAME, JSON.stringify(kept));
  } catch {
    // Any memory that was stored earlier is intact, with all of its choices.
  }
}
