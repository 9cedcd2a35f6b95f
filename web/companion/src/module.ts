// Loads and calls the WebAssembly module, which contains all of the companion's flows and rules.

import { exchange, type WasmExports } from "../../package/src/exchange.js";
import { runRequest } from "./browser/requests.js";
import { t } from "./text.js";
import type { Changes, Message, Reply, View } from "./types.js";

interface Listener {
  /** A reply's requests are run, and its view is shown, only after this has resolved. */
  save(changes: Changes): Promise<void>;
  show(view: View): void;
  stop(error: unknown): void;
}

const imports = {
  date: () => Date.now(),
  ticks: () => performance.now(),
  utc_offset: (time: number) => -60 * (new Date(1000 * time).getTimezoneOffset() || 0),
  random_byte: () => crypto.getRandomValues(new Uint8Array(1))[0] ?? 0,
};

/** Returns the function that sends the module a message. */
export async function loadModule(listener: Listener): Promise<(message: Message) => void> {
  const response = await fetch("phone.wasm").catch(() => undefined);
  if (!response?.ok) throw new Error(t("phone-not-loaded"));
  const bytes = await response.arrayBuffer();
  const { instance } = await WebAssembly.instantiate(bytes, { page: imports }).catch(() => {
    throw new Error(t("phone-old-browser"));
  });
  let replyQueue = Promise.resolve();
  let hasTrapped = false;

  const applyReply = ({ requests, view }: Reply): void => {
    for (const [number, request] of requests) {
      // A browser extension may return a value that is not a string.
      runRequest(number, request, (text: unknown) =>
        send({ type: "answer", number, text: String(text) }),
      ).catch((error: unknown) => {
        send({
          type: "failure",
          number,
          cause: error instanceof Error ? error.message : String(error),
        });
      });
    }
    if (view) listener.show(view);
  };
  const send = (message: Message): void => {
    if (hasTrapped) return;
    try {
      const reply = exchange(
        instance.exports as unknown as WasmExports,
        JSON.stringify(message, replaceLoneSurrogates),
      ) as Reply;
      replyQueue = replyQueue.then(() => listener.save(reply.save)).then(() => applyReply(reply));
    } catch {
      hasTrapped = true;
      replyQueue = replyQueue.then(() => listener.stop(new Error(t("phone-module-stopped"))));
    }
  };
  return send;
}

/** A JSON replacer that turns lone surrogates into U+FFFD, since Rust strings cannot hold them. */
function replaceLoneSurrogates(_: string, value: unknown): unknown {
  return typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "\ufffd") : value;
}
