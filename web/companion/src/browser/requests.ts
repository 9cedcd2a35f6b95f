// Runs the WebAssembly module's requests for timers, sockets, HTTP, keys and files.
// `src/browser/phone/messages.rs` describes each request.

import { t } from "../text.js";
import type { PageRequest } from "../types.js";
import { fromBase64, readChosenFile, saveFile, toBase64 } from "./files.js";
import { type Key, openExtensionKey, openKeyInWorker } from "./keys.js";
import { storage } from "./storage.js";
import { update } from "./updates.js";

type Respond = (text: string) => void;

/** The resources of one request, which are kept until the module releases the request. */
interface Resources {
  release: AbortController;
  socket?: WebSocket;
  key?: Key;
  /** Of a file that is being written. */
  parts?: Blob[];
}

const openRequests = new Map<number, Resources>();

/** Runs one request, and passes each result to `respond`. Rejects with the cause of a failure. */
export async function runRequest(
  number: number,
  request: PageRequest,
  respond: Respond,
): Promise<void> {
  switch (request.type) {
    case "send":
      openRequests.get(request.socket)?.socket?.send(request.text);
      return;
    case "write-file":
      // A browser can move a blob out of memory.
      openRequests.get(request.file)?.parts?.push(new Blob([request.text]));
      return;
    case "save-file":
      respond(await saveFile(request.name, openRequests.get(request.file)?.parts ?? []));
      return;
    case "release":
      openRequests.get(request.request)?.release.abort();
      openRequests.delete(request.request);
      return;
  }
  const resources: Resources = { release: new AbortController() };
  const { signal } = resources.release;
  openRequests.set(number, resources);
  switch (request.type) {
    case "sleep": {
      const timer = setTimeout(() => respond(""), request.millis);
      signal.onabort = () => clearTimeout(timer);
      return;
    }
    case "connect":
      resources.socket = new WebSocket(request.url);
      return listen(resources.socket, signal, respond);
    case "fetch":
      respond(await download(request));
      return;
    case "open-key":
    case "open-extension":
      resources.key = await (request.type === "open-key"
        ? openKeyInWorker(request.key, request.passphrase, signal)
        : openExtensionKey());
      respond(resources.key.pubkey);
      return;
    case "call-key": {
      const key = openRequests.get(request.key)?.key;
      if (!key) throw new Error(t("phone-key-gone"));
      respond(await key.call(request.method, request.parameters));
      return;
    }
    case "create-file":
      resources.parts = [];
      return;
    case "read-file":
      respond(await readChosenFile(request.offset, request.max_bytes));
      return;
    case "get-archived":
    case "list-archived": {
      const reading =
        request.type === "get-archived"
          ? storage.getArchived(request.keys)
          : storage.listArchived(request.prefix, request.after, request.limit);
      const texts = await reading.catch(() => {
        throw new Error(t("phone-no-storage"));
      });
      respond(JSON.stringify(texts));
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

function listen(socket: WebSocket, until: AbortSignal, respond: Respond): Promise<never> {
  return new Promise((_, reject) => {
    let cause = t(navigator.onLine ? "phone-out-of-reach" : "phone-offline");
    until.onabort = () => socket.close();
    socket.onopen = () => {
      cause = t("phone-relay-closed");
      respond("");
    };
    socket.onmessage = ({ data }: MessageEvent<unknown>) => {
      if (typeof data === "string") respond(data);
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
  for (
    let bytesLeft = max_bytes, read;
    (read = await reader?.read())?.value;
    chunks.push(read.value)
  ) {
    if ((bytesLeft -= read.value.length) >= 0) continue;
    await reader?.cancel();
    throw new Error(t("phone-reply-too-long"));
  }
  return `${response.status} ${await toBase64(new Blob(chunks))}`;
}
