// Sends the judge's first filters without loading the WebAssembly module. Nearly always nothing
// comes back, and then the module is not needed. Any event that might matter is left to the judge.

import { askAll, type Page, type Source } from "./sources.js";
import type { Event, Filter } from "./types.js";

export const KEYS_PER_BATCH = 96;
const LINEAGE_KIND = 30001;
const KEEPSAKE_KIND = 16;
const DM_RELAYS_KIND = 10050;
const TREE_KINDS = [260, 261, 262];
const PAGE_LIMIT = 500;
/** This many unrelated kind-30001 lists could be a full page, with more events behind it. */
const SMALLEST_FULL_PAGE = 10;

/** Whether every source answered, and none has an event that could affect these keys. */
export async function relaysHaveNothing(
  sources: Source[],
  keys: string[],
  mayBeRoot: boolean,
  withDevices: boolean,
): Promise<boolean> {
  const filters: Filter[] = [
    ...(mayBeRoot ? [{ kinds: [LINEAGE_KIND, KEEPSAKE_KIND], "#d": keys }] : []),
    { kinds: [LINEAGE_KIND, ...TREE_KINDS], authors: keys },
    { kinds: [KEEPSAKE_KIND], "#p": keys, "#k": [String(LINEAGE_KIND)] },
    { kinds: TREE_KINDS, "#p": keys },
    ...(withDevices ? [{ kinds: [DM_RELAYS_KIND], authors: keys }] : []),
  ];
  const pages = await Promise.all(
    filters.map((filter) => askAll(sources, { ...filter, limit: PAGE_LIMIT })),
  );
  return pages.flat().every(isEmpty);
}

function isEmpty({ events, has_more, failed }: Page): boolean {
  const mayBeFull =
    has_more ??
    events.filter((event) => event.kind !== DM_RELAYS_KIND).length >= SMALLEST_FULL_PAGE;
  return failed === undefined && !mayBeFull && events.every(isUnrelatedList);
}

/**
 * Whether an event is an unrelated list: many clients write kinds 30001 and 10050 for other uses.
 */
function isUnrelatedList({ kind, tags }: Partial<Event>): boolean {
  const hasIdentityTag = /"(root|device|dm_key|governance_key|checkpoint_delegate)"/.test(
    JSON.stringify(tags),
  );
  return (kind === LINEAGE_KIND || kind === DM_RELAYS_KIND) && !hasIdentityTag;
}
