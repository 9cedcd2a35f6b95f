// The visitor's signer: a browser extension (NIP-07), or a signer app (NIP-46).

import type { Event, UnsignedEvent } from "coldseal";
import type { Relays } from "./relays.js";
import { connectApp } from "./signer-app.js";

export interface Signer {
  getPublicKey(): Promise<string>;
  signEvent(event: UnsignedEvent): Promise<Event>;
}

let connected: Signer | undefined;

export function signerAtHand(): Signer | undefined {
  return connected ?? (window as { nostr?: Signer }).nostr;
}

export async function signerApp(place: HTMLElement, relays: Relays): Promise<Signer> {
  const working = relays.all.filter((relay) => relay.trouble === undefined).map(({ url }) => url);
  return (connected = await connectApp(place, working, ["sign_event:3"]));
}
