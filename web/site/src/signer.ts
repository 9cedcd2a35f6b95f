// What signs for the visitor: a browser extension (NIP-07), or a signer app (NIP-46).

import type { Event, UnsignedEvent } from "coldseal";
import { busy, div, fill, h, p, present, question, quiet } from "./dom.js";
import type { Relays } from "./relays.js";
import { copy, qr } from "./share.js";

export interface Signer {
  getPublicKey(): Promise<string>;
  signEvent(event: UnsignedEvent): Promise<Event>;
}

const MAX_RELAYS = 3;
let connected: Signer | undefined;

export function signerAtHand(): Signer | undefined {
  return connected ?? (window as { nostr?: Signer }).nostr;
}

export async function connectApp(place: HTMLElement, relays: Relays): Promise<Signer> {
  const { invite, connect } = await import("./remote.js");
  const approval = div("stack");
  const onAuth = (url: string): void => {
    if (!url.startsWith("https://")) return;
    const link = h("a", { href: url, target: "_blank", rel: "noreferrer", className: "button" }, `Approve at ${new URL(url).host}`);
    place.after(fill(approval, link));
  };
  const working = relays.all.filter((relay) => relay.trouble === undefined).map(({ url }) => url);
  const { address, answered } = invite(working.slice(0, MAX_RELAYS), onAuth);
  connected = await new Promise<Signer>((resolve, reject) => {
    // With no relay to meet on, a bunker address may still do.
    if (working.length) answered.then(resolve, reject);
    const byAddress = async (text: string): Promise<void> => {
      resolve(await connect(text, onAuth));
    };
    const card = div(
      "card",
      h("h2", {}, "Connect your signer app"),
      p("Open it on this device, or scan the code with it."),
      qr(address, "A code for your signer app"),
      div("row", h("a", { href: address, className: "button primary" }, "Open my signer app"), copy("Copy the code's text", address)),
      busy("Waiting for the app…"),
      question("Or paste the app's bunker address", "bunker://…", "Connect", byAddress),
      quiet("The relays in that address will be contacted."),
    );
    present(place, card);
  });
  approval.remove();
  return connected;
}
