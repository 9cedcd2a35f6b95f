// Runs the WebAssembly module's requests for timers, sockets, HTTP, keys and files.
// `src/browser/phone/messages.rs` describes each request.

import { t } from "../text.js";
import type { PageRequest } from "../types.js";
import { fromBase64, saveFile, toBase64 } from "./files.js";
import { inExtension, inWorker, type Key } from "./keys.js";
import { storage } from "./storage.js";
import { update } from "./updates.js";

type Answer = (text: string) => void;

/** The resources of one request, which are kept until the module releases the request. */
interface Held {
  release: AbortController;
  socket?: WebSocket;
  key?: Key;
}

const held = new Map<number, Held>();

/** Runs one request, and passes each result to `respond`. Rejects with the cause of a failure. */
export async function run(number: number, request: PageRequest, answer: Answer): Promise<void> {
  switch (request.type) {
    case "send":
      held.get(request.socket)?.socket?.send(request.text);
      return;
    case "save-file":
      saveFile(request.name, request.content);
      return;
    case "release":
      held.get(request.request)?.release.abort();
      held.delete(request.request);
      return;
  }
  const own: Held = { release: new AbortController() };
  const { signal } = own.release;
  held.set(number, own);
  switch (request.type) {
    case "sleep": {
      const timer = setTimeout(() => answer(""), request.millis);
      signal.onabort = () => clearTimeout(timer);
      return;
    }
    case "connect":
      own.socket = new WebSocket(request.url);
      return listen(own.socket, signal, answer);
    case "fetch":
      answer(await download(request));
      return;
    case "open-key":
    case "open-extension":
      own.key = await (request.type === "open-key"
        ? inWorker(request.ncryptsec, request.passphrase, signal)
        : inExtension());
      answer(own.key.pubkey);
      return;
    case "call-key": {
      const key = held.get(request.key)?.key;
      if (!key) throw new Error(t("phone-key-gone"));
      answer(await key.call(request.method, request.parameters));
      return;
    }
    case "erase":
      await storage.erase();
      location.reload();
      return;
    case "update":
      return update();
  }
}

function listen(socket: WebSocket, until: AbortSignal, answer: Answer): Promise<never> {
  return new Promise((_, reject) => {
    let cause = t(navigator.onLine ? "phone-out-of-reach" : "phone-offline");
    until.onabort = () => socket.close();
    socket.onopen = () => {
      cause = t("phone-relay-closed");
      answer("");
    };
    socket.onmessage = ({ data }: MessageEvent<unknown>) => {
      if (typeof data === "string") answer(data);
    };
    socket.onclose = () => reject(new Error(cause));
  });
}

async function download({
  url,
  post,
  max_bytes,
  millis,
}: PageRequest & { type: "fetch" }): Promise<string> {
  const content = post && { method: "POST", headers: [post[0]], body: fromBase64(post[1]) };
  const response = await fetch(url, {
    ...content,
    redirect: "error",
    credentials: "omit",
    cache: "no-store",
    signal: AbortSignal.timeout(millis),
  });
  const reader = response.body?.getReader();
  const chunks: BlobPart[] = [];
  for (let left = max_bytes, read; (read = await reader?.read())?.value; chunks.push(read.value)) {
    if ((left -= read.value.length) >= 0) continue;
    await reader?.cancel();
    throw new Error(t("phone-reply-too-long"));
  }
  return `${response.status} ${await toBase64(new Blob(chunks))}`;
}
