// Signing keys that the user provides for one step, from a browser extension or as text. Both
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

const keysInWorkers = new Set<Key>();

export function extension(): Extension | undefined {
  return (window as { nostr?: Extension }).nostr;
}

export async function openExtensionKey(): Promise<Key> {
  const nostr = extension();
  if (!nostr) throw new Error(t("phone-key-gone"));
  const call = async (method: string, [first = "", second = ""]: string[]): Promise<string> => {
    if (method === "sign_event")
      return JSON.stringify(
        await approved(() => nostr.signEvent(JSON.parse(first) as UnsignedEvent)),
      );
    const cipher = method.startsWith("nip04") ? nostr.nip04 : nostr.nip44;
    if (!cipher) throw new Error(t("phone-extension-cannot-encrypt"));
    return approved(() =>
      cipher[method.endsWith("encrypt") ? "encrypt" : "decrypt"](first, second),
    );
  };
  return { pubkey: await approved(() => nostr.getPublicKey()), call };
}

/** An extension's own errors are not written for users. */
async function approved<T>(ask: () => Promise<T>): Promise<T> {
  try {
    return await ask();
  } catch {
    throw new Error(t("phone-extension-refused"));
  }
}

/**
 * Opens the key in a worker of its own. `key` is a password field's id, or a scanned ncryptsec.
 * Aborting `signal` ends the worker, and the key with it.
 */
export async function openKeyInWorker(
  key: string,
  passphraseField: string,
  signal: AbortSignal,
): Promise<Key> {
  const { ask, close } = startWorker("key.js");
  signal.addEventListener("abort", close);
  const call = (method: string, parameters: string[]): Promise<string> => ask([method, parameters]);
  const opening = call("open", [secrets.get(key) ?? key, secrets.get(passphraseField) ?? ""]);
  secrets.clear();
  const opened = { pubkey: await opening, call };
  keysInWorkers.add(opened);
  signal.addEventListener("abort", () => keysInWorkers.delete(opened));
  return opened;
}

/** Puts a worker's nsec on the clipboard. Safari allows that only if it begins within the press. */
export async function copyKey(pubkey: string): Promise<void> {
  const nsec = [...keysInWorkers].find((key) => key.pubkey === pubkey)?.call("nsec", []);
  if (!nsec) throw new Error(t("phone-key-gone"));
  try {
    const text = nsec.then((text) => new Blob([text], { type: "text/plain" }));
    await navigator.clipboard.write([new ClipboardItem({ "text/plain": text })]);
  } catch {
    throw new Error(t("phone-key-not-copied"));
  }
}
