// What this browser has verified and accepted. Where it may store nothing, that lasts for one visit.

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

export function remember(memory: Memory): void {
  kept = memory;
  try {
    localStorage.setItem(NAME, JSON.stringify(memory));
  } catch {
    // The earlier memory, if there is one, still holds every choice that it held.
  }
}
