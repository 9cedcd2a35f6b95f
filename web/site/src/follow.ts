// The button that follows the new key, with a signer or in the visitor's own Nostr app.

import type { Answer } from "coldseal";
import { nprofileEncode, npubEncode } from "nostr-tools/nip19";
import { rivalKeys } from "./claims.js";
import { copy } from "./copy.js";
import { button, div, h, mark, p, present, quiet } from "./dom.js";
import { doubts } from "./doubts.js";
import type { Relays } from "./relays.js";
import { qr } from "./qr.js";
import type { Scene } from "./scene.js";
import { signerApp, signerAtHand } from "./signer.js";
import { t, withElements } from "./text.js";
import { attempt, changeList, checkList } from "./visitor.js";

export function followButton(
  scene: Scene,
  answer: Answer,
  key: string,
  isAdvised: boolean,
): HTMLElement {
  const place = div("stack");
  const { relays } = scene.visit;
  const bySigner = (): Promise<void> =>
    attempt(place, relays, () => follow(place, scene, answer, key));
  const byApp = (): void => {
    present(place, inOwnApp(relays, key, bySigner));
  };
  const byWhatThereIs = (): void => {
    if (signerAtHand()) void bySigner();
    else byApp();
  };
  const begin = isAdvised
    ? button(t("page-follow"), byWhatThereIs, "primary wide")
    : div("row", button(t("page-follow-anyway"), byWhatThereIs));
  return div(
    "stack",
    begin,
    place,
    signerAtHand() && div("row", button(t("page-use-my-app"), byApp)),
  );
}

function inOwnApp(relays: Relays, key: string, bySigner: () => Promise<void>): HTMLElement {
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
      copy(t("page-copy-npub"), npubEncode(key)),
    ),
    qr(`nostr:${npubEncode(key)}`, t("page-npub-code")),
    quiet(t("page-signer-app-offer")),
    div("row", button(t("page-connect-offer"), bySigner)),
  );
}

/**
 * Following is not remembered as a choice of this claim, since the link may have hidden a rival.
 */
async function follow(
  place: HTMLElement,
  scene: Scene,
  answer: Answer,
  key: string,
): Promise<void> {
  const { relays } = scene.visit;
  const signer = signerAtHand() ?? (await signerApp(place, relays));
  const earlier = [...answer.epochs.map((epoch) => epoch.pubkey), answer.key ?? key];
  const check = await checkList(place, relays, await signer.getPublicKey(), earlier);
  if (!check) return;
  const moves = check.moves.filter(({ moved }) => moved);
  if (moves.some((move) => move.new !== key)) {
    throw new Error(t("page-another-story"));
  }
  const old = moves.map((move) => move.old);
  const rivals = (await rivalKeys(scene, answer)).filter((one) => check.follows.includes(one));
  const change = check.change(old, key, rivals);
  if (!change) {
    present(place, mark("good", p(t("page-following-already"))));
    return;
  }
  const line = (id: string, one: string): HTMLElement =>
    p(...withElements(id, { npub: h("code", {}, npubEncode(one)) }));
  const lines = [
    ...old.map((one) => line("page-unfollow", one)),
    ...rivals.map((one) => line("page-unfollow-rival", one)),
    line("page-follow-key", key),
  ];
  await changeList(place, relays, signer, change, [...lines, ...doubts(scene, answer)]);
}
