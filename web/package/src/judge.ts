// The way to the WebAssembly module, in which every rule is.

import { load, loadNow } from "#load";
import { exchange, type Exports } from "./exchange.js";
import type { Event } from "./types.js";

export type Judge = (name: string, handle: number, input?: unknown) => unknown;

let loaded: Judge | undefined;
let loading: Promise<Judge> | undefined;
let handles = 0;
const keeper = new FinalizationRegistry<number>((handle) => loaded?.("forget", handle));

function judgeOf(instance: WebAssembly.Instance): Judge {
  const module = instance.exports as unknown as Exports;
  return (name, handle, input = null) => {
    const reply = exchange(module, `${name} ${handle} ${JSON.stringify(input)}`) as {
      value?: unknown;
      error?: string;
    };
    if (reply.error !== undefined) throw new Error(reply.error);
    return reply.value;
  };
}

export async function openJudge(): Promise<Judge> {
  if (loaded) return loaded;
  loading ??= load()
    .then((module) => WebAssembly.instantiate(module))
    .then((instance) => (loaded ??= judgeOf(instance)))
    .finally(() => (loading = undefined));
  return loading;
}

export function judgeAtHand(): Judge | undefined {
  const module = loaded ? undefined : loadNow();
  if (module) loaded = judgeOf(new WebAssembly.Instance(module));
  return loaded;
}

/** What the module keeps under its number is freed once nothing refers to it. */
export function newHandle(): { number: number } {
  const handle = { number: ++handles };
  keeper.register(handle, handle.number);
  return handle;
}

/** Without what a client's own class has added. */
export function plain(event: Event): Partial<Event> {
  const { id, pubkey, created_at, kind, tags, content, sig } = Object(event) as Partial<Event>;
  return { id, pubkey, created_at, kind, tags, content, sig };
}
