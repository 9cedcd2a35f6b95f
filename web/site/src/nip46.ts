// The NIP-46 client, from nostr-tools. It is loaded only when a visitor connects a signer app.

import { BunkerSigner, createNostrConnectURI, parseBunkerInput } from "nostr-tools/nip46";
import { generateSecretKey, getPublicKey } from "nostr-tools/pure";
import { t } from "./text.js";

type OnAuth = (url: string) => void;

/**
 * `skipSwitchRelays` stops a signer from moving the page to relays that the visitor has not agreed
 * to.
 */
function settings(onauth: OnAuth): { onauth: OnAuth; skipSwitchRelays: boolean; timeout: number } {
  return { onauth, skipSwitchRelays: true, timeout: 90_000 };
}

export function createInvitation(
  relays: string[],
  permissions: string[],
  onAuth: OnAuth,
  signal?: AbortSignal,
): { address: string; answered: Promise<BunkerSigner> } {
  const client = generateSecretKey();
  const secret = getPublicKey(generateSecretKey()).slice(0, 32);
  const perms = ["get_public_key", ...permissions];
  const address = createNostrConnectURI({
    clientPubkey: getPublicKey(client),
    relays,
    secret,
    perms,
    name: "Coldseal",
  });
  const answered = BunkerSigner.fromURI(client, address, settings(onAuth), signal).catch(() => {
    throw new Error(t("page-no-app"));
  });
  return { address, answered };
}

export async function connectToBunker(address: string, onAuth: OnAuth): Promise<BunkerSigner> {
  // nostr-tools would look up any other text as a NIP-05 name, at a host that no one chose.
  const pointer = address.startsWith("bunker://") ? await parseBunkerInput(address) : null;
  if (!pointer?.relays.length) throw new Error(t("page-bad-bunker"));
  const signer = BunkerSigner.fromBunker(generateSecretKey(), pointer, settings(onAuth));
  await signer.connect();
  return signer;
}
