// NIP-46's methods, by nostr-tools, for a key in a worker or a toy one.

import * as nip04 from "nostr-tools/nip04";
import * as nip44 from "nostr-tools/nip44";
import { type EventTemplate, finalizeEvent } from "nostr-tools/pure";

export function answer(secret: Uint8Array, method: string, [first = "", second = ""]: string[]): string {
  if (method === "sign_event") return JSON.stringify(finalizeEvent(JSON.parse(first) as EventTemplate, secret));
  if (method === "nip04_decrypt") return nip04.decrypt(secret, first, second);
  return (method === "nip44_encrypt" ? nip44.encrypt : nip44.decrypt)(second, nip44.getConversationKey(secret, first));
}
