// The judge's first questions, asked without it. Nearly always nothing comes back, and then there
// is nothing to judge. Whatever might matter is left to the judge.

import { askAll, type Page, type Source } from "./sources.js";
import type { Event, Filter } from "./types.js";

export const BATCH = 96;
const [LINEAGE, KEEPSAKE, DM_RELAYS, TREE] = [30001, 16, 10050, [260, 261, 262]];
const PAGE = 500;
/** So many of a key's other lists could be a full page, with more behind it. */
const CROWD = 10;

export async function isQuiet(
  sources: Source[],
  keys: string[],
  mayBeRoot: boolean,
  withDevices: boolean,
): Promise<boolean> {
  const filters: Filter[] = [
    ...(mayBeRoot ? [{ kinds: [LINEAGE, KEEPSAKE], "#d": keys }] : []),
    { kinds: [LINEAGE, ...TREE], authors: keys },
    { kinds: [KEEPSAKE], "#p": keys, "#k": [String(LINEAGE)] },
    { kinds: TREE, "#p": keys },
    ...(withDevices ? [{ kinds: [DM_RELAYS], authors: keys }] : []),
  ];
  const pages = await Promise.all(
    filters.map((filter) => askAll(sources, { ...filter, limit: PAGE })),
  );
  return pages.flat().every(isEmpty);
}

function isEmpty({ events, failed }: Page): boolean {
  const crowd = events.filter((event) => event.kind !== DM_RELAYS).length >= CROWD;
  return failed === undefined && !crowd && events.every(isOrdinaryList);
}

/** Two kinds are shared with lists that many clients write. */
function isOrdinaryList({ kind, tags }: Partial<Event>): boolean {
  const isMarked = /"(root|device|dm_key|governance_key|checkpoint_delegate)"/.test(
    JSON.stringify(tags),
  );
  return (kind === LINEAGE || kind === DM_RELAYS) && !isMarked;
}
