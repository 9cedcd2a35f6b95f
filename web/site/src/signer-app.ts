// The form that connects a signer app (NIP-46), by a QR code that the app scans or by its bunker
// URL.

import { copyButton } from "./copy-button.js";
import {
  button,
  div,
  errorNotice,
  h,
  mutedText,
  notice,
  p,
  progressBar,
  setChildren,
  showAndFocus,
  textForm,
} from "./dom.js";
import type { SignerApp } from "./nip46.js";
import { qrCode } from "./qr.js";
import { t } from "./text.js";

const SILENCE_MILLIS = 20_000;

/** A progress bar, which after some time also says what to try. */
export function waitingForApp(text: string): HTMLElement {
  const waiting = div("stack", progressBar(text));
  waiting.setAttribute("aria-live", "polite");
  setTimeout(() => waiting.append(notice("open", p(t("page-still-waiting")))), SILENCE_MILLIS);
  return waiting;
}

/** Resolves once an app has connected, or to `undefined` if the visitor cancels. */
export async function connectApp(
  container: HTMLElement,
  relays: string[],
): Promise<SignerApp | undefined> {
  const { SignerApp } = await import("./nip46.js").catch(() => {
    throw new Error(t("page-part-not-loaded"));
  });
  const attempts = new AbortController();
  const approval = div("stack");
  const onAuth = (url: string): void => {
    const host = /^https:\/\/([\w.:-]+)([/?#]|$)/.exec(url)?.[1];
    if (!host) return;
    const link = h(
      "a",
      { href: url, target: "_blank", rel: "noreferrer", className: "button" },
      t("page-approve-at", { host }),
    );
    // A later request may need approval after `container` has left the document.
    (container.isConnected ? container : document.querySelector("hgroup"))?.after(
      setChildren(approval, link),
    );
    link.focus();
  };
  const connected = await new Promise<SignerApp | undefined>((resolve) => {
    const invitation = div("stack");
    const invite = async (): Promise<void> => {
      setChildren(invitation, progressBar(t("page-trying-relays")));
      try {
        const { address, answered } = await SignerApp.invite(relays, onAuth, attempts.signal);
        setChildren(invitation, ...describeInvitation(address));
        resolve(await answered);
      } catch (error) {
        setChildren(
          invitation,
          errorNotice(error),
          div("row", button(t("page-try-again"), invite)),
        );
      }
    };
    const byAddress = async (text: string): Promise<void> => {
      const waiting = waitingForApp(t("page-waiting-for-app"));
      form.after(waiting);
      resolve(
        await SignerApp.connect(text, onAuth, attempts.signal).finally(() => waiting.remove()),
      );
    };
    const form = textForm(t("page-bunker"), "bunker://…", t("page-connect"), byAddress);
    const cancel = div(
      "row",
      button(t("page-cancel"), () => resolve(undefined)),
    );
    const title = h("h2", {}, t("page-connect-title"));
    showAndFocus(
      container,
      div("card", title, invitation, form, mutedText(t("page-bunker-relays")), cancel),
    );
    void invite();
  });
  attempts.abort();
  approval.remove();
  setChildren(container, connected && waitingForApp(t("page-waiting-for-app")));
  return connected;
}

function describeInvitation(address: string): Element[] {
  return [
    p(t("page-connect-lead")),
    qrCode(address, t("page-connect-code")),
    div(
      "row",
      h("a", { href: address, className: "button primary" }, t("page-open-signer-app")),
      copyButton(t("page-copy-code"), address),
    ),
    waitingForApp(t("page-waiting-for-app")),
  ];
}
