// The visitor's signer: a browser extension (NIP-07), or a signer app (NIP-46).

import type { Event, UnsignedEvent } from "coldseal";
import type { RelayPool } from "./relay-pool.js";
import { connectApp } from "./signer-app.js";

export interface Signer {
  getPublicKey(): Promise<string>;
  signEvent(event: UnsignedEvent): Promise<Event>;
}

let connected: Signer | undefined;

export function availableSigner(): Signer | undefined {
  return connected ?? (window as { nostr?: Signer }).nostr;
}

export async function connectSignerApp(container: HTMLElement, relays: RelayPool): Promise<Signer> {
  const working = relays.all.filter((relay) => relay.lastError === undefined).map(({ url }) => url);
  return (connected = await connectApp(container, working, ["sign_event:3"]));
}
