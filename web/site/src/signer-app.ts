// The form that connects a signer app (NIP-46), by a QR code that the app scans or by its bunker
// URL.

import type { BunkerSigner } from "nostr-tools/nip46";
import { copyButton } from "./copy-button.js";
import { div, h, mutedText, p, progressBar, setChildren, showAndFocus, textForm } from "./dom.js";
import { qrCode } from "./qr.js";
import { t } from "./text.js";

const MAX_RELAYS = 3;

/** Resolves once an app has connected. `signal` cancels the wait. */
export async function connectApp(
  container: HTMLElement,
  workingRelays: string[],
  permissions: string[],
  signal?: AbortSignal,
): Promise<BunkerSigner> {
  const { createInvitation, connectToBunker } = await import("./nip46.js");
  const approval = div("stack");
  const onAuth = (url: string): void => {
    if (!url.startsWith("https://")) return;
    const link = h(
      "a",
      { href: url, target: "_blank", rel: "noreferrer", className: "button" },
      t("page-approve-at", { host: new URL(url).host }),
    );
    // A later request may need approval after `container` has left the document.
    (container.isConnected ? container : document.querySelector("hgroup"))?.after(
      setChildren(approval, link),
    );
    link.focus();
  };
  const { address, answered } = createInvitation(
    workingRelays.slice(0, MAX_RELAYS),
    permissions,
    onAuth,
    signal,
  );
  const connected = await new Promise<BunkerSigner>((resolve, reject) => {
    // With no working relay the QR code cannot succeed, but a bunker URL still can.
    answered.then(resolve, workingRelays.length ? reject : () => undefined);
    const byAddress = async (text: string): Promise<void> => {
      resolve(await connectToBunker(text, onAuth));
    };
    const card = div(
      "card",
      h("h2", {}, t("page-connect-title")),
      p(t("page-connect-lead")),
      qrCode(address, t("page-connect-code")),
      div(
        "row",
        h("a", { href: address, className: "button primary" }, t("page-open-signer-app")),
        copyButton(t("page-copy-code"), address),
      ),
      progressBar(t("page-waiting-for-app")),
      textForm(t("page-bunker"), "bunker://…", t("page-connect"), byAddress),
      mutedText(t("page-bunker-relays")),
    );
    showAndFocus(container, card);
  });
  approval.remove();
  return connected;
}
