// A worker that decrypts one ncryptsec, and holds the key until the worker is terminated.

import * as nip04 from "nostr-tools/nip04";
import * as nip44 from "nostr-tools/nip44";
import { decrypt } from "nostr-tools/nip49";
import { type EventTemplate, finalizeEvent, getPublicKey } from "nostr-tools/pure";
import { t } from "../text.js";

let secret: Uint8Array | undefined;

/** Also tries the passphrase trimmed, since phone keyboards often add a space. */
function decryptKey([ncryptsec = "", passphrase = ""]: string[]): Uint8Array {
  for (const spelling of new Set([passphrase, passphrase.trim()])) {
    try {
      return decrypt(ncryptsec, spelling);
    } catch (cause) {
      if (/invalid tag/i.test(String(cause))) continue;
      const isCostly = /mem|alloc|"N"/i.test(String(cause));
      throw new Error(t(isCostly ? "phone-key-too-costly" : "phone-key-mistyped"));
    }
  }
  throw new Error(t("phone-key-wrong-passphrase"));
}

/** Runs one of NIP-46's methods with the key. */
function callMethod(
  secret: Uint8Array,
  method: string,
  [first = "", second = ""]: string[],
): string {
  if (method === "sign_event")
    return JSON.stringify(finalizeEvent(JSON.parse(first) as EventTemplate, secret));
  if (method === "nip04_decrypt") return nip04.decrypt(secret, first, second);
  return (method === "nip44_encrypt" ? nip44.encrypt : nip44.decrypt)(
    second,
    nip44.getConversationKey(secret, first),
  );
}

onmessage = ({ data: [method, parameters] }: MessageEvent<[string, string[]]>) => {
  try {
    if (method === "open") secret = decryptKey(parameters);
    if (!secret) throw new Error(t("phone-key-gone"));
    postMessage({
      value: method === "open" ? getPublicKey(secret) : callMethod(secret, method, parameters),
    });
  } catch (error) {
    postMessage({ error: error instanceof Error ? error.message : String(error) });
  }
};
