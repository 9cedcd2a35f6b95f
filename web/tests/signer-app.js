// A remote signer (NIP-46), made with nostr-tools.

import * as nip44 from "nostr-tools/nip44";
import { WebSocket } from "ws";
import { createKey, now } from "./programs.js";
import { sendTo } from "./servers.js";

/** Starts a signer app that has just scanned this nostrconnect:// address. */
export async function startSignerApp(address, user) {
  const { hostname: client, searchParams } = new URL(address);
  const own = createKey();
  const url = searchParams.get("relay");
  const conversation = nip44.getConversationKey(own.secret, client);
  const reply = (id, result) =>
    sendTo(
      url,
      own.sign(
        24133,
        now(),
        [["p", client]],
        nip44.encrypt(JSON.stringify({ id, result }), conversation),
      ),
    );
  const socket = new WebSocket(url).on("open", () =>
    socket.send(JSON.stringify(["REQ", "a", { kinds: [24133], "#p": [own.pubkey] }])),
  );
  socket.on("message", (text) => {
    const [verb, , event] = JSON.parse(text);
    if (verb === "EOSE") return reply("first", searchParams.get("secret"));
    const { id, method, params } = JSON.parse(nip44.decrypt(event.content, conversation));
    if (method === "nip44_decrypt")
      return reply(id, nip44.decrypt(params[1], nip44.getConversationKey(user.secret, params[0])));
    const { kind, created_at, tags, content } = JSON.parse(params[0] ?? "{}");
    return reply(
      id,
      method === "sign_event"
        ? JSON.stringify(user.sign(kind, created_at, tags, content))
        : user.pubkey,
    );
  });
  return socket;
}
