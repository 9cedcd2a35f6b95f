// Following in the visitor's own Nostr app, which is the only way for someone with no signer.

import { nprofileEncode, npubEncode } from "nostr-tools/nip19";
import { copyButton } from "./copy-button.js";
import { div, h, p } from "./dom.js";
import { qrCode } from "./qr.js";
import type { RelayPool } from "./relay-pool.js";
import { t } from "./text.js";

/** The two steps: following `key`, and unfollowing `old`. `servedBy` are relays that know the move. */
export function ownAppSteps(
  relays: RelayPool,
  old: string,
  key: string,
  servedBy: string[] = [],
): Element[] {
  const hints = (servedBy.length ? servedBy : relays.all.map(({ url }) => url)).slice(0, 2);
  const open = (pubkey: string, label: string, className: string): HTMLElement =>
    h("a", { href: `nostr:${nprofileEncode({ pubkey, relays: hints })}`, className }, label);
  return [
    p(t("page-own-app")),
    div(
      "row",
      open(key, t("page-open-in-app"), "button primary"),
      copyButton(t("page-copy-npub"), npubEncode(key)),
    ),
    qrCode(`nostr:${npubEncode(key)}`, t("page-npub-code")),
    p(t("page-own-app-unfollow")),
    div(
      "row",
      open(old, t("page-open-old-in-app"), "button"),
      copyButton(t("page-copy-old-npub"), npubEncode(old)),
    ),
  ];
}
