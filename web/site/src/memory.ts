// Keeps the package's `Memory`, which records what this browser has verified and accepted, in local
// storage. If storage is blocked, the memory lasts until the page is closed.

import type { Memory } from "coldseal";

const STORAGE_KEY = "coldseal-memory";
let fallback: Memory | undefined;

export function loadMemory(): Memory | undefined {
  try {
    return (JSON.parse(localStorage.getItem(STORAGE_KEY) ?? "null") as Memory | null) ?? fallback;
  } catch {
    return fallback;
  }
}

/**
 * Drops the pins, which trust the first claim seen: the link's sender chose its relays, so that
 * claim could be a thief's.
 */
export function saveMemory(memory: Memory): void {
  fallback = { ...memory, pins: {}, pinned_at: undefined, masters: {} };
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify(fallback));
  } catch {
    // Any memory that was stored earlier is intact, with all of its choices.
  }
}
