// The visitor's own follow list: finding it, and changing it.

import { type Change, checkFollows, type FollowCheck, readNewest } from "coldseal";
import {
  button,
  type Child,
  confirm,
  div,
  errorNotice,
  h,
  mutedText,
  notice,
  p,
  progressBar,
  setChildren,
  showAndFocus,
} from "./dom.js";
import { loadMemory, saveMemory } from "./memory.js";
import { type RelayPool, WELL_KNOWN_RELAYS } from "./relay-pool.js";
import type { Signer } from "./signer.js";
import { waitingForApp } from "./signer-app.js";
import { t } from "./text.js";

const OWN_RELAYS_PROMPT = t("page-own-relays");
const NO_RELAYS_PROMPT = t("page-no-own-relays");

/**
 * Checks the visitor's follow list. Returns `undefined` if they decline to have their relays asked.
 */
export async function checkFollowList(
  container: HTMLElement,
  relays: RelayPool,
  visitor: string,
  only?: string[],
): Promise<FollowCheck | undefined> {
  const findRelays = async (): Promise<string[] | undefined> => {
    setChildren(container, progressBar(t("page-finding-list")));
    return (
      await readNewest(
        visitor,
        10002,
        await relays.queryAll({ kinds: [10002], authors: [visitor] }),
      )
    )?.writes;
  };
  let writeRelays = await findRelays();
  if (
    !writeRelays &&
    (await relays.askConsent(container, NO_RELAYS_PROMPT, WELL_KNOWN_RELAYS, true))
  )
    writeRelays = await findRelays();
  if (!(await relays.askConsent(container, OWN_RELAYS_PROMPT, writeRelays ?? []))) return undefined;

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

/** Shows the change for review, and then signs and publishes it. Returns false if cancelled. */
export async function publishChange(
  container: HTMLElement,
  relays: RelayPool,
  signer: Signer,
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
    p(t("page-others-stay")),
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
  const outcomes = await Promise.allSettled(relays.all.map((relay) => relay.publish(signed)));
  const failures = outcomes.flatMap((outcome, at) =>
    outcome.status === "rejected"
      ? [`${relays.all[at]?.url ?? ""}: ${(outcome.reason as Error).message}`]
      : [],
  );
  if (failures.length === outcomes.length)
    throw new Error(t("page-unpublished", { failures: failures.join(". ") }));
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

/**
 * Runs a task. If it fails, offers to try again, either as before or without a relay that failed,
 * and to follow in the visitor's own app if `useOwnApp` is given.
 */
export async function runWithRetry(
  container: HTMLElement,
  relays: RelayPool,
  task: () => Promise<void>,
  useOwnApp?: () => void,
): Promise<void> {
  try {
    await task();
  } catch (error) {
    const retry = (): Promise<void> => runWithRetry(container, relays, task, useOwnApp);
    const skipRelayButton = (url: string): HTMLElement =>
      button(t("page-skip-relay", { url }), () => {
        relays.drop(url);
        return retry();
      });
    const failed = relays.all.filter(
      (relay) => relay.lastError !== undefined && relays.all.length > 1,
    );
    showAndFocus(
      container,
      errorNotice(error),
      div(
        "row",
        button(t("page-try-again"), retry),
        ...failed.map(({ url }) => skipRelayButton(url)),
        useOwnApp && button(t("page-use-my-app"), useOwnApp),
      ),
    );
  }
}
