// Holds one key, from its ncryptsec, for as long as the worker lives.

import { decrypt } from "nostr-tools/nip49";
import { getPublicKey } from "nostr-tools/pure";
import { answer } from "../core/own-key.js";

let secret: Uint8Array | undefined;

/** A phone's keyboard likes to add a space. */
function open([ncryptsec = "", passphrase = ""]: string[]): Uint8Array {
  for (const spelling of new Set([passphrase, passphrase.trim()])) {
    try {
      return decrypt(ncryptsec, spelling);
    } catch (cause) {
      if (/invalid tag/i.test(String(cause))) continue;
      const isCostly = /mem|alloc|"N"/i.test(String(cause));
      throw new Error(
        isCostly
          ? "opening that key takes more memory than a browser has. Have the signer show it again"
          : "that key is mistyped: it has a typo, or a part is missing. Copy all of it again, or scan its code",
      );
    }
  }
  throw new Error("the key does not open. Give the passphrase that was chosen for this key");
}

onmessage = ({ data: [method, parameters] }: MessageEvent<[string, string[]]>) => {
  try {
    if (method === "open") secret = open(parameters);
    if (!secret) throw new Error("the key is no longer here");
    postMessage({ value: method === "open" ? getPublicKey(secret) : answer(secret, method, parameters) });
  } catch (error) {
    postMessage({ error: error instanceof Error ? error.message : "the key failed" });
  }
};
