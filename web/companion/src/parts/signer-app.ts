// A key in a signer app (NIP-46). It is loaded only for someone who has one.

import { connectApp } from "../../../site/src/signer-app.js";
import type { Holder } from "../core/keys.js";

export async function inApp(place: HTMLElement, relays: string[], permissions: string[], until: AbortSignal): Promise<Holder> {
  const app = await connectApp(place, relays, permissions, until);
  const call = (method: string, parameters: string[]): Promise<string> =>
    app.sendRequest(method, parameters).catch((error: unknown) => {
      throw /nip46: (failed to send|subscription)/.test(String(error)) ? new Error("unreachable") : error;
    });
  return { pubkey: await app.getPublicKey(), call, close: () => void app.close() };
}
