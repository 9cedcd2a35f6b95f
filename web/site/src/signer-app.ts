// The form that connects a signer app (NIP-46), by a QR code that the app scans or by its bunker
// URL.

import type { BunkerSigner } from "nostr-tools/nip46";
import { copy } from "./copy.js";
import { busy, div, fill, h, p, present, question, quiet } from "./dom.js";
import { qr } from "./qr.js";
import { t } from "./text.js";

const MAX_RELAYS = 3;

/** Resolves once an app has connected. `signal` cancels the wait. */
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
    // A later request may need approval after `container` has left the document.
    (place.isConnected ? place : document.querySelector("hgroup"))?.after(fill(approval, link));
    link.focus();
  };
  const { address, answered } = invite(working.slice(0, MAX_RELAYS), permissions, onAuth, until);
  const connected = await new Promise<BunkerSigner>((resolve, reject) => {
    // With no working relay the QR code cannot succeed, but a bunker URL still can.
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
