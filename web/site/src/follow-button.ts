// The button that follows the new key, with a signer or in the visitor's own Nostr app.

import type { Answer } from "coldseal";
import { rivalKeys } from "./claims.js";
import { button, div, h, mutedText, notice, p, showAndFocus } from "./dom.js";
import { doubtWarnings } from "./doubts.js";
import { publishChange, readOwnList } from "./follow-list.js";
import { ownAppSteps } from "./own-app.js";
import { runWithRetry } from "./retry.js";
import { availableSigner, connectSignerApp } from "./signer.js";
import { t } from "./text.js";
import type { VerdictContext } from "./verdict-context.js";

export function followButton(
  context: VerdictContext,
  answer: Answer,
  [old, key]: [string, string],
  isAdvised: boolean,
): HTMLElement {
  const container = div("stack");
  const { relays } = context.lookup;
  const followWithSigner = (): Promise<void> => {
    ownAppButton.hidden = false;
    return runWithRetry(container, relays, () => follow(container, context, answer, key));
  };
  const showOwnAppCard = (): void => {
    ownAppButton.hidden = true;
    const hasSigner = availableSigner() !== undefined;
    const card = div(
      "card",
      h("h2", {}, t("page-own-app-title")),
      ...ownAppSteps(relays, old, key, answer.served_by),
      mutedText(t(hasSigner ? "page-signer-offer" : "page-signer-app-offer")),
      div("row", button(t(hasSigner ? "page-use-signer" : "page-connect-offer"), followWithSigner)),
    );
    showAndFocus(container, card);
  };
  const prefersSigner = (): boolean =>
    availableSigner() !== undefined && !matchMedia("(pointer: coarse)").matches;
  const startFollowing = (): unknown => (prefersSigner() ? followWithSigner() : showOwnAppCard());
  const ownAppButton = h(
    "div",
    { hidden: !prefersSigner() },
    button(t("page-use-my-app"), showOwnAppCard),
  );
  const startButton = isAdvised
    ? button(t("page-follow"), startFollowing, "primary wide")
    : div("row", button(t("page-follow-anyway"), startFollowing));
  return div("stack", startButton, container, ownAppButton);
}

/**
 * Following is not remembered as a choice of this claim, since the link may have hidden a rival.
 */
async function follow(
  container: HTMLElement,
  context: VerdictContext,
  answer: Answer,
  key: string,
): Promise<void> {
  const { relays } = context.lookup;
  const signer = availableSigner() ?? (await connectSignerApp(container, relays));
  if (!signer) return;
  const identityKeys = [...answer.epochs.map((epoch) => epoch.pubkey), answer.key ?? key];
  const list = await readOwnList(container, relays, signer, identityKeys);
  if (!list) return;
  const { check } = list;
  const moves = check.moves.filter(({ moved }) => moved);
  if (moves.some((move) => move.new !== key)) {
    throw new Error(t("page-another-story"));
  }
  const old = moves.map((move) => move.old);
  const rivals = (await rivalKeys(context, answer)).filter((one) => check.follows.includes(one));
  const change = check.change(old, key, rivals);
  if (!change) {
    showAndFocus(container, notice("good", p(t("page-following-already"))));
    return;
  }
  const line = (id: string, one: string): HTMLElement =>
    div("stack", h("h3", {}, t(id)), context.profiles.render(one));
  const lines = [
    ...old.map((one) => line("page-unfollow", one)),
    ...rivals.map((one) => line("page-unfollow-rival", one)),
    line("page-follow-key", key),
  ];
  await publishChange(container, list, change, [...lines, ...doubtWarnings(context, answer)]);
}
