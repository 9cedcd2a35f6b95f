// The button that follows the new key, with a signer or in the visitor's own Nostr app.

import type { Answer } from "coldseal";
import { nprofileEncode, npubEncode } from "nostr-tools/nip19";
import { rivalKeys } from "./claims.js";
import { copyButton } from "./copy-button.js";
import { button, div, h, mutedText, notice, p, showAndFocus } from "./dom.js";
import { doubtWarnings } from "./doubts.js";
import type { RelayPool } from "./relay-pool.js";
import { qrCode } from "./qr.js";
import type { VerdictContext } from "./verdict-context.js";
import { availableSigner, connectSignerApp } from "./signer.js";
import { t, withElements } from "./text.js";
import { checkFollowList, publishChange, runWithRetry } from "./follow-list.js";

export function followButton(
  context: VerdictContext,
  answer: Answer,
  key: string,
  isAdvised: boolean,
): HTMLElement {
  const container = div("stack");
  const { relays } = context.lookup;
  const followWithSigner = (): Promise<void> =>
    runWithRetry(container, relays, () => follow(container, context, answer, key), showOwnAppCard);
  const showOwnAppCard = (): void => {
    showAndFocus(container, ownAppCard(relays, key, followWithSigner));
  };
  const startFollowing = (): void => {
    if (availableSigner()) void followWithSigner();
    else showOwnAppCard();
  };
  const startButton = isAdvised
    ? button(t("page-follow"), startFollowing, "primary wide")
    : div("row", button(t("page-follow-anyway"), startFollowing));
  return div(
    "stack",
    startButton,
    container,
    availableSigner() && div("row", button(t("page-use-my-app"), showOwnAppCard)),
  );
}

function ownAppCard(
  relays: RelayPool,
  key: string,
  followWithSigner: () => Promise<void>,
): HTMLElement {
  const profile = nprofileEncode({
    pubkey: key,
    relays: relays.all.slice(0, 2).map(({ url }) => url),
  });
  return div(
    "card",
    h("h2", {}, t("page-own-app-title")),
    p(t("page-own-app")),
    div(
      "row",
      h("a", { href: `nostr:${profile}`, className: "button primary" }, t("page-open-in-app")),
      copyButton(t("page-copy-npub"), npubEncode(key)),
    ),
    qrCode(`nostr:${npubEncode(key)}`, t("page-npub-code")),
    mutedText(t("page-signer-app-offer")),
    div("row", button(t("page-connect-offer"), followWithSigner)),
  );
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
  const check = await checkFollowList(container, relays, await signer.getPublicKey(), identityKeys);
  if (!check) return;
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
    p(...withElements(id, { npub: h("code", {}, npubEncode(one)) }));
  const lines = [
    ...old.map((one) => line("page-unfollow", one)),
    ...rivals.map((one) => line("page-unfollow-rival", one)),
    line("page-follow-key", key),
  ];
  await publishChange(container, relays, signer, change, [
    ...lines,
    ...doubtWarnings(context, answer),
  ]);
}
