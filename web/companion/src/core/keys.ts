// The keys that are lent for one step, each reached by NIP-46's methods. None is ever stored.

import type { Event, UnsignedEvent } from "coldseal";
import { startWorker } from "./worker.js";

export interface Holder {
  pubkey: string;
  call(method: string, parameters: string[]): Promise<string>;
  close?(): void;
}

interface Cipher {
  encrypt(pubkey: string, text: string): Promise<string>;
  decrypt(pubkey: string, text: string): Promise<string>;
}

/** NIP-07. */
interface Extension {
  getPublicKey(): Promise<string>;
  signEvent(event: UnsignedEvent): Promise<Event>;
  nip04?: Cipher;
  nip44?: Cipher;
}

/** A person may have to approve. */
const PATIENCE = 120_000;

export const lent = new Map<string, Holder>();
/** Those of practice, which are always at hand. */
export const toys = new Map<string, Holder>();

export function returnKeys(): void {
  for (const holder of lent.values()) holder.close?.();
  lent.clear();
}

/** It gives null if the time runs out. */
export async function callKey(pubkey: string, method: string, parameters: string[]): Promise<string | null> {
  const holder = lent.get(pubkey) ?? toys.get(pubkey);
  if (!holder) throw new Error("the key is no longer here");
  return Promise.race([holder.call(method, parameters), new Promise<null>((resume) => setTimeout(resume, PATIENCE, null))]);
}

export function extension(): Extension | undefined {
  return (window as { nostr?: Extension }).nostr;
}

export async function inExtension(nostr: Extension): Promise<Holder> {
  const call = async (method: string, [first = "", second = ""]: string[]): Promise<string> => {
    if (method === "sign_event") return JSON.stringify(await nostr.signEvent(JSON.parse(first) as UnsignedEvent));
    const cipher = method.startsWith("nip04") ? nostr.nip04 : nostr.nip44;
    if (!cipher) throw new Error("this extension cannot encrypt");
    return method.endsWith("encrypt") ? cipher.encrypt(first, second) : cipher.decrypt(first, second);
  };
  return { pubkey: await nostr.getPublicKey(), call };
}

/** The key is opened in a worker of its own, and ends with that. */
export async function inWorker(ncryptsec: string, passphrase: string): Promise<Holder> {
  const { ask, close } = startWorker("key.js");
  const call = (method: string, parameters: string[]): Promise<string> => ask([method, parameters]);
  try {
    return { pubkey: await call("open", [ncryptsec, passphrase]), call, close };
  } catch (error) {
    close();
    throw error;
  }
}
