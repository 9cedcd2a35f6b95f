// Nostr addresses (NIP-05), such as ada@example.com.

import { fetchText } from "./http.js";

export interface Address {
  user: string;
  host: string;
}

/** What a site's nostr.json says of one name. */
export interface Listing {
  key?: string;
  relays: string[];
  /** The fingerprint of the owner's root, from the file's `coldseal` entry. */
  fingerprint?: string;
}

export function readAddress(text: string): Address | undefined {
  const pattern = /^@?(?:([\w.+-]+)@)?([a-z0-9-]+(?:\.[a-z0-9-]+)+)$/;
  const [, user = "_", host] = pattern.exec(text.toLowerCase()) ?? [];
  return host === undefined ? undefined : { user, host };
}

/** Rejects if the site does not answer with JSON. */
export async function fetchListing({ user, host }: Address): Promise<Listing> {
  const url = `https://${host}/.well-known/nostr.json?name=${encodeURIComponent(user)}`;
  const file: unknown = JSON.parse(await fetchText(url));
  const text = (section: string): string | undefined => {
    const value = entry(entry(file, section), user);
    return typeof value === "string" ? value : undefined;
  };
  const key = text("names")?.toLowerCase();
  const relays = entry(entry(file, "relays"), key ?? "");
  return {
    key,
    relays: Array.isArray(relays) ? relays.filter((one) => typeof one === "string") : [],
    fingerprint: text("coldseal")?.toUpperCase(),
  };
}

/** A field of a JSON object, by its name in lower case. */
function entry(object: unknown, name: string): unknown {
  return Object.entries(Object(object) as object).find(([own]) => own.toLowerCase() === name)?.[1];
}
