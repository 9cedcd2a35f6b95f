// Signing keys that the user provides for one step, from a browser extension or an ncryptsec. Both
// are called with NIP-46's method names. No key is ever stored.

import type { Event, UnsignedEvent } from "coldseal";
import { t } from "../text.js";
import { startWorker } from "./worker.js";

export interface Key {
  pubkey: string;
  call(method: string, parameters: string[]): Promise<string>;
}

interface Cipher {
  encrypt(pubkey: string, text: string): Promise<string>;
  decrypt(pubkey: string, text: string): Promise<string>;
}

/** A browser extension's `window.nostr` (NIP-07). */
interface Extension {
  getPublicKey(): Promise<string>;
  signEvent(event: UnsignedEvent): Promise<Event>;
  nip04?: Cipher;
  nip44?: Cipher;
}

/** The text of each password field, by field id. The WebAssembly module gets only the id. */
export const secrets = new Map<string, string>();

export function extension(): Extension | undefined {
  return (window as { nostr?: Extension }).nostr;
}

export async function openExtensionKey(): Promise<Key> {
  const nostr = extension();
  if (!nostr) throw new Error(t("phone-key-gone"));
  const call = async (method: string, [first = "", second = ""]: string[]): Promise<string> => {
    if (method === "sign_event")
      return JSON.stringify(await nostr.signEvent(JSON.parse(first) as UnsignedEvent));
    const cipher = method.startsWith("nip04") ? nostr.nip04 : nostr.nip44;
    if (!cipher) throw new Error(t("phone-extension-cannot-encrypt"));
    return method.endsWith("encrypt")
      ? cipher.encrypt(first, second)
      : cipher.decrypt(first, second);
  };
  return { pubkey: await nostr.getPublicKey(), call };
}

/**
 * Decrypts the key in a worker of its own. Aborting `signal` ends the worker, and the key with it.
 */
export async function openKeyInWorker(
  ncryptsec: string,
  field: string,
  signal: AbortSignal,
): Promise<Key> {
  const { ask, close } = startWorker("key.js");
  signal.addEventListener("abort", close);
  const call = (method: string, parameters: string[]): Promise<string> => ask([method, parameters]);
  const passphrase = secrets.get(field) ?? "";
  secrets.clear();
  return { pubkey: await call("open", [ncryptsec, passphrase]), call };
}
