// Connecting a signer app (NIP-46), by a code that it scans or by its own address.

import type { BunkerSigner } from "nostr-tools/nip46";
import { copy } from "./copy.js";
import { busy, div, fill, h, p, present, question, quiet } from "./dom.js";
import { qr } from "./qr.js";
import { t } from "./text.js";

const MAX_RELAYS = 3;

/** `until` ends the wait for the app. */
export async function connectApp(
  place: HTMLElement,
  working: string[],
  permissions: string[],
  until?: AbortSignal,
): Promise<BunkerSigner> {
  const { invite, connect } = await import("./remote.js");
  const approval = div("stack");
  const onAuth = (url: string): void => {
    if (!url.startsWith("https://")) return;
    const link = h(
      "a",
      { href: url, target: "_blank", rel: "noreferrer", className: "button" },
      t("page-approve-at", { host: new URL(url).host }),
    );
    // A later request may need approval when its screen is gone.
    (place.isConnected ? place : document.querySelector("hgroup"))?.after(fill(approval, link));
    link.focus();
  };
  const { address, answered } = invite(working.slice(0, MAX_RELAYS), permissions, onAuth, until);
  const connected = await new Promise<BunkerSigner>((resolve, reject) => {
    // With no relay to meet on, a bunker address may still do.
    answered.then(resolve, working.length ? reject : () => undefined);
    const byAddress = async (text: string): Promise<void> => {
      resolve(await connect(text, onAuth));
    };
    const card = div(
      "card",
      h("h2", {}, t("page-connect-title")),
      p(t("page-connect-lead")),
      qr(address, t("page-connect-code")),
      div(
        "row",
        h("a", { href: address, className: "button primary" }, t("page-open-signer-app")),
        copy(t("page-copy-code"), address),
      ),
      busy(t("page-waiting-for-app")),
      question(t("page-bunker"), "bunker://…", t("page-connect"), byAddress),
      quiet(t("page-bunker-relays")),
    );
    present(place, card);
  });
  approval.remove();
  return connected;
}
