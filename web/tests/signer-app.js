// A remote signer (NIP-46) with the quirks of real ones, made with nostr-tools.

import * as nip44 from "nostr-tools/nip44";
import { WebSocket } from "ws";
import { createKey, now } from "./programs.js";
import { sendTo } from "./servers.js";

/**
 * Starts a signer app that accepts `secret` once, and knows the client by its key from then on. It
 * sends an empty error beside each result. `around` runs each answer, and may delay it.
 */
export async function startBunker(url, user, secret, around = (answer) => answer()) {
  const own = createKey();
  const clients = new Set();
  const methods = [];
  const conversation = (client) => nip44.getConversationKey(own.secret, client);
  const reply = (client, message) =>
    around(() =>
      sendTo(
        url,
        own.sign(
          24133,
          now(),
          [["p", client]],
          nip44.encrypt(JSON.stringify(message), conversation(client)),
        ),
      ),
    );
  const resultOf = (client, method, params) => {
    if (method === "connect" && !clients.size && params[1] === secret)
      return clients.add(client) && "ack";
    if (method === "connect" || !clients.has(client)) return undefined;
    if (method === "nip44_decrypt")
      return nip44.decrypt(params[1], nip44.getConversationKey(user.secret, params[0]));
    const { kind, created_at, tags, content } = JSON.parse(params[0] ?? "{}");
    return method === "sign_event"
      ? JSON.stringify(user.sign(kind, created_at, tags, content))
      : user.pubkey;
  };
  const socket = new WebSocket(url).on("open", () =>
    socket.send(JSON.stringify(["REQ", "a", { kinds: [24133], "#p": [own.pubkey] }])),
  );
  await new Promise((subscribed) =>
    socket.on("message", (text) => {
      const [verb, , event] = JSON.parse(text);
      if (verb === "EOSE") return subscribed();
      const { id, method, params } = JSON.parse(
        nip44.decrypt(event.content, conversation(event.pubkey)),
      );
      const result = resultOf(event.pubkey, method, params);
      methods.push(method);
      return reply(event.pubkey, { id, result, error: result ? "" : "not allowed" });
    }),
  );
  return {
    address: `bunker://${own.pubkey}?relay=${url}&secret=${secret}`,
    methods,
    accept: (client, result) => clients.add(client) && reply(client, { id: "first", result }),
    terminate: () => socket.terminate(),
  };
}

/** Starts a signer app that has just scanned this nostrconnect:// address. */
export async function startSignerApp(address, user, around) {
  const { hostname: client, searchParams } = new URL(address);
  const app = await startBunker(searchParams.get("relay"), user, "", around);
  await app.accept(client, searchParams.get("secret"));
  return app;
}
