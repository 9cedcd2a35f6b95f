// Reads whom a link names after its #, or whom a visitor has typed in.

import { decode, nprofileEncode } from "nostr-tools/nip19";
import { fetchListing, readAddress } from "./nip05.js";
import { t } from "./text.js";

const MAX_LISTED_RELAYS = 4;
const MAX_RELAY_LENGTH = 200;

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

/** Also takes a mention, a link to a profile, and a Nostr address, whose site it then asks. */
export async function readAccount(text: string): Promise<Link> {
  const plain = text.replace(/[\s\p{Cf}]/gu, "");
  const address = readAddress(plain);
  const named = plain.match(/n(pub|profile)1[a-z0-9]+|#[0-9a-f]{64}/gi)?.at(-1);
  if (!address) return readLink(named ?? plain);
  const { host } = address;
  const { key, relays } = await fetchListing(address).catch(() => {
    throw new Error(t("page-address-unanswered", { host }));
  });
  if (!key || !/^[0-9a-f]{64}$/.test(key)) throw new Error(t("page-address-unknown", { host }));
  const listed = relays.filter((url) => url.length <= MAX_RELAY_LENGTH).slice(0, MAX_LISTED_RELAYS);
  return readLink(nprofileEncode({ pubkey: key, relays: listed }));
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
