// Checks a follow list for keys that have moved, and builds the updated list.

import { readIdentity } from "./identity.js";
import { fetchAndJudge } from "./fetch-rounds.js";
import { loadJudge, newHandle, plainEvent } from "./judge.js";
import { askAll, Source } from "./sources.js";
import type { Change, Event, FollowCheck, Options } from "./types.js";

/**
 * Reads someone's follow list, and finds who on it has moved. `only` limits the check to those
 * keys.
 */
export async function checkFollows(
  owner: string,
  options: Options & { only?: string[] },
): Promise<FollowCheck> {
  const key = readIdentity(owner).hex;
  const sources = Source.fromOptions(options);
  const filter = { kinds: [3], authors: [key], limit: 10 };
  const [judge, listResults] = await Promise.all([loadJudge(), askAll(sources, filter)]);
  const handle = newHandle();
  const follows = judge("follows", handle.number, [key, listResults]) as string[];
  const keys = follows.filter((followed) => options.only?.includes(followed) ?? true);
  const { answers, memory } = await fetchAndJudge(
    judge,
    handle.number,
    { keys, depth: "moves" },
    sources,
    options,
  );
  const found = judge("moves", handle.number) as Pick<
    FollowCheck,
    "moves" | "warnings" | "awaits_dates" | "created_at"
  >;

  const confirm = async (signed: Event): Promise<void> => {
    judge("confirm", handle.number, [
      plainEvent(signed),
      await askAll(Source.fromOptions(options), filter),
    ]);
  };
  const change = (accept: string[], add?: string, remove: string[] = []): Change | null => {
    const request = { accept, add, remove, memory, now: Math.floor(Date.now() / 1000) };
    const changed = judge("change", handle.number, request) as Omit<Change, "confirm"> | null;
    return changed && { ...changed, confirm };
  };
  const fingerprints = Object.fromEntries(
    answers.flatMap((answer) => Object.entries(answer.fingerprints)),
  );
  return { ...found, follows, fingerprints, memory, change };
}
