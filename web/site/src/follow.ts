// "Follow the new key".

import type { Answer } from "coldseal";
import { nprofileEncode, npubEncode } from "nostr-tools/nip19";
import { copy } from "./copy.js";
import { button, div, h, mark, p, present, quiet } from "./dom.js";
import type { Relays } from "./relays.js";
import { qr } from "./qr.js";
import { signerApp, signerAtHand } from "./signer.js";
import { attempt, changeList, checkList } from "./visitor.js";

export function followButton(relays: Relays, answer: Answer, key: string): HTMLElement {
  const place = div("stack");
  const bySigner = (): Promise<void> => attempt(place, relays, () => follow(place, relays, answer, key));
  const byApp = (): void => {
    present(place, inOwnApp(relays, key, bySigner));
  };
  const byWhatThereIs = (): void => {
    if (signerAtHand()) void bySigner();
    else byApp();
  };
  const begin = button("Follow the new key", byWhatThereIs, "primary wide");
  return div("stack", begin, place, signerAtHand() && div("row", button("Use my Nostr app instead", byApp)));
}

function inOwnApp(relays: Relays, key: string, bySigner: () => Promise<void>): HTMLElement {
  const profile = nprofileEncode({ pubkey: key, relays: relays.all.slice(0, 2).map(({ url }) => url) });
  return div(
    "card",
    h("h2", {}, "Follow it in your own app"),
    p("Open it there and press Follow. Then unfollow the old key."),
    div("row", h("a", { href: `nostr:${profile}`, className: "button primary" }, "Open in my Nostr app"), copy("Copy the npub", npubEncode(key))),
    qr(`nostr:${npubEncode(key)}`, "A code of this npub, for your app to scan"),
    quiet("If a signer app such as Amber holds your key, this page can do both for you."),
    div("row", button("Connect a signer app", bySigner)),
  );
}

async function follow(place: HTMLElement, relays: Relays, answer: Answer, key: string): Promise<void> {
  const signer = signerAtHand() ?? (await signerApp(place, relays));
  const earlier = [...answer.epochs.map((epoch) => epoch.pubkey), answer.key ?? key];
  const check = await checkList(place, relays, await signer.getPublicKey(), earlier);
  if (!check) return;
  if (check.moves.some((move) => move.new !== key)) {
    throw new Error("your own relays tell another story about this account, so nothing was changed. Open the link again");
  }
  const old = check.moves.map((move) => move.old);
  const change = check.change(old, key);
  if (!change) {
    present(place, mark("good", p("You follow this key already.")));
    return;
  }
  const line = (verb: string, one: string): HTMLElement => p(verb, h("code", {}, npubEncode(one)));
  await changeList(place, relays, signer, change, [...old.map((one) => line("Unfollow ", one)), line("Follow ", key)]);
}
