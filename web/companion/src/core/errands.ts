// What the module asks of the page. `src/system/page.rs` has the other side.

import { fromBase64, toBase64 } from "./bytes.js";
import { callKey } from "./keys.js";
import { close, connect, receive, send } from "./sockets.js";
import { world } from "./world.js";

interface Fetch {
  url: string;
  post: [header: [string, string], body: string] | null;
  bytes: number;
  millis: number;
}

export type Errand =
  | { do: "pause"; millis: number }
  | { do: "connect"; url: string; millis: number }
  | { do: "send"; socket: number; text: string }
  | { do: "receive"; socket: number; millis: number }
  | { do: "close"; socket: number }
  | ({ do: "fetch" } & Fetch)
  | { do: "call"; key: string; method: string; parameters: string[] };

/** `undefined` for one that has no answer. */
export function run(number: number, errand: Errand): Promise<unknown> | undefined {
  switch (errand.do) {
    case "pause":
      return new Promise((resume) => setTimeout(resume, errand.millis));
    case "connect":
      return connect(number, errand.url, errand.millis);
    case "receive":
      return receive(errand.socket, errand.millis);
    case "fetch":
      return download(errand);
    case "call":
      return callKey(errand.key, errand.method, errand.parameters);
    case "send":
      send(errand.socket, errand.text);
      return;
    case "close":
      close(errand.socket);
      return;
  }
}

export async function download({ url, post, bytes, millis }: Fetch): Promise<{ status: number; body: string }> {
  if (world.isPractice) throw new Error("practice contacts no server");
  const content = post && { method: "POST", headers: [post[0]], body: fromBase64(post[1]) };
  const response = await fetch(url, { ...content, redirect: "error", credentials: "omit", cache: "no-store", signal: AbortSignal.timeout(millis) });
  const [reader, chunks] = [response.body?.getReader(), [] as BlobPart[]];
  for (let left = bytes, read; (read = await reader?.read())?.value; chunks.push(read.value)) {
    if ((left -= read.value.length) >= 0) continue;
    await reader?.cancel();
    throw new Error("it sends more than was asked for");
  }
  return { status: response.status, body: await toBase64(new Blob(chunks)) };
}
