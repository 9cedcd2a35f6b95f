// The visitor's signer: a browser extension (NIP-07), or a signer app (NIP-46).

import type { Event, UnsignedEvent } from "coldseal";
import { button, div, mutedText } from "./dom.js";
import type { RelayPool } from "./relay-pool.js";
import { connectApp } from "./signer-app.js";
import { t } from "./text.js";

export interface Signer {
  getPublicKey(): Promise<string>;
  signEvent(event: UnsignedEvent): Promise<Event>;
  /** Fails if the event is too large to be signed in this way. */
  checkSize?(event: UnsignedEvent): Promise<void>;
}

let connected: Signer | undefined;

export function availableSigner(): Signer | undefined {
  const { nostr } = window as { nostr?: Signer };
  return (
    connected ??
    (nostr && {
      getPublicKey: () => approved(() => nostr.getPublicKey()),
      signEvent: (event) => approved(() => nostr.signEvent(event)),
    })
  );
}

/** An extension's own errors are not written for visitors. */
async function approved<T>(ask: () => Promise<T>): Promise<T> {
  try {
    return await ask();
  } catch {
    throw new Error(t("page-extension-refused"));
  }
}

/**
 * Returns `undefined` if the visitor cancels. While the app is connected, the page's header has a
 * button that disconnects it.
 */
export async function connectSignerApp(
  container: HTMLElement,
  relays: RelayPool,
): Promise<Signer | undefined> {
  const app = await connectApp(
    container,
    relays.all.map(({ url }) => url),
  );
  if (!app) return undefined;
  const disconnect = (): void => {
    app.close();
    connected = undefined;
    bar.remove();
  };
  const bar = div(
    "row connected",
    mutedText(t("page-app-connected")),
    button(t("page-disconnect"), disconnect),
  );
  document.querySelector("header")?.append(bar);
  return (connected = app);
}
