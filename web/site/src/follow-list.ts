// The visitor's own follow list: reading it, and changing it.

import { type Change, checkFollows, type FollowCheck } from "coldseal";
import {
  type Child,
  confirm,
  DAY,
  formatDate,
  h,
  mutedText,
  notice,
  p,
  progressBar,
  setChildren,
  showAndFocus,
} from "./dom.js";
import { loadMemory, saveMemory } from "./memory.js";
import { checkAllAreAsked, findOwnRelays } from "./own-relays.js";
import type { Relay } from "./relay-client.js";
import type { RelayPool } from "./relay-pool.js";
import type { Signer } from "./signer.js";
import { waitingForApp } from "./signer-app.js";
import { t } from "./text.js";

/** A list of this age gets a warning in the review. */
const OLD_LIST_AGE = 90 * DAY;

/** A follow list that may be replaced, since all of its owner's relays were asked for it. */
export interface OwnList {
  check: FollowCheck;
  signer: Signer;
  /** The visitor's own relays, and the rest of the pool. */
  own: Relay[];
  others: Relay[];
}

/** Checks the keys in `only`, or else everyone on the visitor's list. */
export async function checkFollowList(
  container: HTMLElement,
  relays: RelayPool,
  visitor: string,
  only?: string[],
): Promise<FollowCheck> {
  const progress = h("progress", { value: 0 });
  setChildren(
    container,
    progressBar(only ? t("page-reading-list") : t("page-checking-everyone"), progress),
  );
  // Redrawing for every small step would slow a phone down.
  const onProgress = (share: number): void => {
    if (share - progress.value >= 0.1) progress.value = share;
  };
  const check = await checkFollows(visitor, {
    query: relays.query,
    memory: loadMemory(),
    ...relays.blockHeaders.options,
    only,
    onProgress,
  });
  saveMemory(check.memory);
  return check;
}

/** Reads the signer's list in order to change it. Returns `undefined` on "Not now". */
export async function readOwnList(
  container: HTMLElement,
  relays: RelayPool,
  signer: Signer,
  only: string[],
): Promise<OwnList | undefined> {
  const visitor = await signer.getPublicKey();
  const urls = await findOwnRelays(container, relays, visitor, true);
  if (!urls) return undefined;
  checkAllAreAsked(relays, urls);
  const own = relays.all.filter(({ url }) => urls.includes(url));
  for (const relay of own)
    relay.signLogin = (event) => signer.signEvent({ ...event, pubkey: visitor });
  const check = await checkFollowList(container, relays, visitor, only);
  return { check, signer, own, others: relays.all.filter((relay) => !own.includes(relay)) };
}

/** Shows the change for review, and then signs and publishes it. Returns false if cancelled. */
export async function publishChange(
  container: HTMLElement,
  { check, signer, own, others }: OwnList,
  change: Change,
  summary: Child[],
): Promise<boolean> {
  await signer.checkSize?.(change.event);
  const review = change.review.map(([caption, value]) =>
    mutedText(caption && `${caption}: `, value.trim()),
  );
  const content = [
    h("h2", {}, t("page-change-title")),
    ...summary,
    p(t("page-list-found", { date: formatDate(check.created_at), people: check.follows.length })),
    Date.now() / 1000 > check.created_at + OLD_LIST_AGE && notice("warning", p(t("page-list-old"))),
    ...review,
  ];
  if (!(await confirm(container, content, t("page-sign")))) {
    setChildren(container);
    return false;
  }
  showAndFocus(container, waitingForApp(t("page-signing")));
  const signed = await signer.signEvent(structuredClone(change.event));
  setChildren(container, progressBar(t("page-publishing")));
  await change.confirm(signed);
  const sendTo = async (relay: Relay): Promise<string[]> => {
    const { url } = relay;
    const showPause = (seconds: number): unknown =>
      setChildren(container, progressBar(t("page-relay-pause", { url, seconds })));
    try {
      await relay.publish(signed, showPause);
      return [];
    } catch (error) {
      return [`${url}: ${(error as Error).message}`];
    }
  };
  // The visitor's apps read her own relays. If only others had the new list, it would look done.
  const [first, second] = own.length ? [own, others] : [others, []];
  const failures = (await Promise.all(first.map(sendTo))).flat();
  if (failures.length === first.length)
    throw new Error(t("page-unpublished", { failures: failures.join(". ") }));
  failures.push(...(await Promise.all(second.map(sendTo))).flat());
  showAndFocus(
    container,
    notice(
      "good",
      p(t("page-list-updated")),
      ...failures.map((failure) => mutedText(t("page-not-on", { failure }))),
    ),
  );
  return true;
}
