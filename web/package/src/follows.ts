// Checks a follow list for keys that have moved, and builds the updated list.

import { readIdentity } from "./identity.js";
import { inquire } from "./inquiry.js";
import { newHandle, openJudge, plain } from "./judge.js";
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
  const sources = Source.all(options);
  const filter = { kinds: [3], authors: [key], limit: 10 };
  const [judge, sent] = await Promise.all([openJudge(), askAll(sources, filter)]);
  const handle = newHandle();
  const follows = judge("follows", handle.number, [key, sent]) as string[];
  const keys = follows.filter((one) => options.only?.includes(one) ?? true);
  const { answers, memory } = await inquire(
    judge,
    handle.number,
    { keys, depth: "moves" },
    sources,
    options,
  );
  const found = judge("moves", handle.number) as Pick<
    FollowCheck,
    "moves" | "warnings" | "awaits_dates"
  >;

  const confirm = async (signed: Event): Promise<void> => {
    judge("confirm", handle.number, [plain(signed), await askAll(Source.all(options), filter)]);
  };
  const change = (accept: string[], add?: string, remove: string[] = []): Change | null => {
    const wish = { accept, add, remove, memory, now: Math.floor(Date.now() / 1000) };
    const changed = judge("change", handle.number, wish) as Omit<Change, "confirm"> | null;
    return changed && { ...changed, confirm };
  };
  const fingerprints = Object.fromEntries(
    answers.flatMap((answer) => Object.entries(answer.fingerprints)),
  );
  return { ...found, follows, fingerprints, memory, change };
}
