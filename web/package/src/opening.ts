// Sends the judge's first filters without loading the WebAssembly module. Nearly always nothing
// comes back, and then the module is not needed. Any event that might matter is left to the judge.

import { askAll, type Page, type Source } from "./sources.js";
import type { Event, Filter } from "./types.js";

export const BATCH = 96;
const LINEAGE = 30001;
const KEEPSAKE = 16;
const DM_RELAYS = 10050;
const TREE = [260, 261, 262];
const PAGE = 500;
/** This many unrelated kind-30001 lists could be a full page, with more events behind it. */
const CROWD = 10;

/** Whether every source answered, and none has an event that could affect these keys. */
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

/**
 * Whether an event is an unrelated list: many clients write kinds 30001 and 10050 for other uses.
 */
function isOrdinaryList({ kind, tags }: Partial<Event>): boolean {
  const isMarked = /"(root|device|dm_key|governance_key|checkpoint_delegate)"/.test(
    JSON.stringify(tags),
  );
  return (kind === LINEAGE || kind === DM_RELAYS) && !isMarked;
}
