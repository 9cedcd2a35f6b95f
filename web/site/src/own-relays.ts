// Finds the relays that keep the visitor's follow list. A list may be replaced only once they were
// all asked, since any of them may hold a newer one.

import { readNewest } from "coldseal";
import { formatList, progressBar, setChildren } from "./dom.js";
import { MAX_NEW_RELAYS, normalizeUrls, type RelayPool, WELL_KNOWN_RELAYS } from "./relay-pool.js";
import { t } from "./text.js";

/** Some of the visitor's own relays were not asked. Each can be ticked after all, or left out. */
export class UnaskedRelays extends Error {
  constructor(readonly urls: string[]) {
    super(t("page-own-relays-unasked", { relays: formatList(urls) }));
  }
}

/**
 * Returns the visitor's write relays, or `undefined` on "Not now". A relay that one relay list
 * names may hold a newer one, so it goes on until the newest names no new relay. If `isThorough`,
 * the well-known relays are asked too, since a link's relays may serve an outdated relay list.
 */
export async function findOwnRelays(
  container: HTMLElement,
  relays: RelayPool,
  visitor: string,
  isThorough: boolean,
): Promise<string[] | undefined> {
  const find = async (): Promise<string[]> => {
    setChildren(container, progressBar(t("page-finding-list")));
    const lists = await relays.queryAll({ kinds: [10002], authors: [visitor] });
    return normalizeUrls((await readNewest(visitor, 10002, lists))?.writes ?? []);
  };
  let own = await find();
  if (!own.length && !relays.typed.size) {
    if (!(await relays.askConsent(container, t("page-no-own-relays"), WELL_KNOWN_RELAYS, true)))
      return undefined;
    own = await find();
  } else if (isThorough && isUnoffered(relays, WELL_KNOWN_RELAYS)) {
    if (!(await relays.askConsent(container, t("page-newer-own-relays"), WELL_KNOWN_RELAYS)))
      return undefined;
    own = await find();
  }
  for (const offered = new Set<string>(); ; own = await find()) {
    const unasked = relays.missing(own).filter((url) => !offered.has(url));
    if (!unasked.length) return own.length ? own : [...relays.typed];
    if (!(await relays.askConsent(container, t("page-own-relays"), unasked))) return undefined;
    for (const url of unasked.slice(0, MAX_NEW_RELAYS)) offered.add(url);
  }
}

function isUnoffered(relays: RelayPool, urls: string[]): boolean {
  return relays.missing(urls).filter((url) => !relays.unticked.has(url)).length === urls.length;
}

/** Throws unless the visitor's own relays are known, and each was asked or left out by name. */
export function checkAllAreAsked(relays: RelayPool, own: string[]): void {
  if (!own.length) throw new Error(t("page-own-relays-unknown"));
  const unasked = relays.missing(own);
  if (unasked.length) throw new UnaskedRelays(unasked);
}
