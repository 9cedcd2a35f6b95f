// Parses the part of a link after its #: an nprofile, an npub or a root.

import { decode } from "nostr-tools/nip19";
import { t } from "./text.js";

export interface Link {
  identity: string;
  relays: string[];
}

export function readLink(text: string): Link {
  const identity = text
    .slice(text.lastIndexOf("#") + 1)
    .replace(/^nostr(:|%3A)/i, "")
    .replace(/[\s\p{Cf}]|[.,)]+$/gu, "");
  try {
    const decoded = decode(identity.toLowerCase());
    return { identity, relays: (decoded.type === "nprofile" && decoded.data.relays) || [] };
  } catch {
    return { identity, relays: [] };
  }
}

/** The link's key or root in hex. Throws if the link has neither. */
export function keyOf({ identity }: Link): string {
  if (/^[0-9a-f]{64}$/i.test(identity)) return identity.toLowerCase();
  try {
    const decoded = decode(identity.toLowerCase());
    if (decoded.type === "npub") return decoded.data;
    if (decoded.type === "nprofile") return decoded.data.pubkey;
  } catch {
    // Undecodable text gets the same error as a NIP-19 code of another type.
  }
  throw new Error(t("page-not-an-npub"));
}
