// A mock Bitcoin chain on loopback: an OpenTimestamps calendar that attests at once, and an Esplora
// server.

import { once } from "node:events";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";
import { blockAttestation, blockHash, mineHeader } from "./scenario.js";

/**
 * New blocks are dated `chain.time`. Blocks below height 200 show too little work, like Bitcoin's
 * first.
 */
export async function mockChain() {
  const chain = {
    headers: Array.from({ length: 200 }, (_, height) => height.toString(16).padStart(160, "0")),
    time: 0,
  };
  chain.esplora = (path) => {
    const [, height, hash] = /block-height\/(\d+)$|block\/(\w+)\/header$/.exec(path) ?? [];
    return hash
      ? chain.headers.find((header) => blockHash(header) === hash)
      : chain.headers[height] && blockHash(chain.headers[height]);
  };
  const server = createServer(async (request, response) => {
    const attest = (digest) =>
      Buffer.from(blockAttestation(chain.headers.push(mineHeader(digest, chain.time)) - 1), "hex");
    const reply =
      request.url === "/digest" ? attest(await buffer(request)) : chain.esplora(request.url);
    response.writeHead(reply ? 200 : 404, { connection: "close" }).end(reply ?? "Block not found");
  });
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  return Object.assign(chain, { url: `http://127.0.0.1:${server.address().port}` });
}
