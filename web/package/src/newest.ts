// Reads an author's newest profile, relay list or follow list.

import { loadJudge, plainEvent } from "./judge.js";
import type { Event, Reading } from "./types.js";

/**
 * Parses the newest genuine event of this author and kind: a profile, a relay list or a follow
 * list.
 */
export async function readNewest(
  author: string,
  kind: number,
  events: Event[],
): Promise<Reading | null> {
  const own = events.map(plainEvent).filter((event) => event.pubkey === author);
  return own.length
    ? ((await loadJudge())("newest", 0, [author, kind, own]) as Reading | null)
    : null;
}
