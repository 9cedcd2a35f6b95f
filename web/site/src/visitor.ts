// The visitor's own follow list: finding it, and changing it.

import { type Change, checkFollows, type FollowCheck, readNewest } from "coldseal";
import {
  busy,
  button,
  type Child,
  confirm,
  div,
  fill,
  h,
  mark,
  p,
  present,
  problem,
  quiet,
} from "./dom.js";
import { recall, remember } from "./memory.js";
import { type Relays, WELL_KNOWN } from "./relays.js";
import type { Signer } from "./signer.js";
import { t } from "./text.js";

const OWN_RELAYS = t("page-own-relays");
const NO_RELAYS = t("page-no-own-relays");

/**
 * Checks the visitor's follow list. Returns `undefined` if they decline to have their relays asked.
 */
export async function checkList(
  place: HTMLElement,
  relays: Relays,
  visitor: string,
  only?: string[],
): Promise<FollowCheck | undefined> {
  const findRelays = async (): Promise<string[] | undefined> => {
    fill(place, busy(t("page-finding-list")));
    return (
      await readNewest(visitor, 10002, await relays.gather({ kinds: [10002], authors: [visitor] }))
    )?.writes;
  };
  let own = await findRelays();
  if (!own && (await relays.offer(place, NO_RELAYS, WELL_KNOWN, true))) own = await findRelays();
  if (!(await relays.offer(place, OWN_RELAYS, own ?? []))) return undefined;

  const progress = h("progress", { value: 0 });
  fill(place, busy(only ? t("page-reading-list") : t("page-checking-everyone"), progress));
  // Redrawing for every small step would slow a phone down.
  const onProgress = (share: number): void => {
    if (share - progress.value >= 0.1) progress.value = share;
  };
  const check = await checkFollows(visitor, {
    query: relays.query,
    memory: recall(),
    ...relays.bitcoin.options,
    only,
    onProgress,
  });
  remember(check.memory);
  return check;
}

/** Shows the change for review, and then signs and publishes it. Returns false if cancelled. */
export async function changeList(
  place: HTMLElement,
  relays: Relays,
  signer: Signer,
  change: Change,
  what: Child[],
): Promise<boolean> {
  const review = change.review.map(([caption, value]) =>
    quiet(caption && `${caption}: `, value.trim()),
  );
  const content = [
    h("h2", {}, t("page-change-title")),
    ...what,
    p(t("page-others-stay")),
    ...review,
  ];
  if (!(await confirm(place, content, t("page-sign")))) {
    fill(place);
    return false;
  }
  present(place, busy(t("page-signing")));
  const signed = await signer.signEvent(structuredClone(change.event));
  fill(place, busy(t("page-publishing")));
  await change.confirm(signed);
  const outcomes = await Promise.allSettled(relays.all.map((relay) => relay.publish(signed)));
  const failures = outcomes.flatMap((outcome, at) =>
    outcome.status === "rejected"
      ? [`${relays.all[at]?.url ?? ""}: ${(outcome.reason as Error).message}`]
      : [],
  );
  if (failures.length === outcomes.length)
    throw new Error(t("page-unpublished", { failures: failures.join(". ") }));
  present(
    place,
    mark(
      "good",
      p(t("page-list-updated")),
      ...failures.map((failure) => quiet(t("page-not-on", { failure }))),
    ),
  );
  return true;
}

/**
 * Runs a task. If it fails, offers to try again, either as before or without a relay that failed.
 */
export async function attempt(
  place: HTMLElement,
  relays: Relays,
  task: () => Promise<void>,
): Promise<void> {
  try {
    await task();
  } catch (error) {
    const again = (): Promise<void> => attempt(place, relays, task);
    const without = (url: string): HTMLElement =>
      button(t("page-skip-relay", { url }), () => {
        relays.drop(url);
        return again();
      });
    const failed = relays.all.filter(
      (relay) => relay.trouble !== undefined && relays.all.length > 1,
    );
    present(
      place,
      problem(error),
      div("row", button(t("page-try-again"), again), ...failed.map(({ url }) => without(url))),
    );
  }
}
