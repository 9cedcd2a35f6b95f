// The way to the WebAssembly module, in which every rule is. What it changes is saved before
// anything that follows from that is sent or shown.

import { type Exports, exchange } from "../../../package/src/exchange.js";
import type { Calls, Saved } from "./calls.js";
import { type Errand, run } from "./errands.js";
import { world } from "./world.js";

interface Reply {
  changes: Saved;
  errands: [number, Errand][];
  ended: { task: number; value?: unknown; error?: string }[];
}

const imports = {
  date: () => Date.now(),
  ticks: () => performance.now(),
  random: () => crypto.getRandomValues(new Uint8Array(1))[0] ?? 0,
};

const tasks = new Map<number, { resolve(value: unknown): void; reject(error: Error): void }>();
let [lastTask, turn] = [0, Promise.resolve()];
let opening: Promise<unknown> | undefined;
let loaded: { module: Exports; save: (changes: Saved) => Promise<void> } | undefined;

/** Calls wait until it is done. */
export function open(saved: Saved, save: (changes: Saved) => Promise<void>): Promise<unknown> {
  const load = async (): Promise<unknown> => {
    const response = await fetch("phone.wasm").catch(() => undefined);
    if (!response?.ok) throw new Error("a part of this page did not load. Check your connection, and open it again");
    const { instance } = await WebAssembly.instantiate(await response.arrayBuffer(), { page: imports });
    loaded = { module: instance.exports as unknown as Exports, save };
    return begin("open", { ...saved, is_practice: world.isPractice });
  };
  return (opening = load());
}

export async function call<Name extends keyof Calls>(name: Name, ...[input]: Parameters<Calls[Name]>): Promise<ReturnType<Calls[Name]>> {
  await opening;
  return (await begin(name, input)) as ReturnType<Calls[Name]>;
}

function begin(name: string, input: unknown): Promise<unknown> {
  return new Promise((resolve, reject) => {
    tasks.set(++lastTask, { resolve, reject });
    send(name, lastTask, input);
  });
}

function send(name: string, number: number, input: unknown): void {
  let reply: Reply;
  try {
    if (!loaded) throw new Error();
    reply = exchange(loaded.module, `${name} ${number} ${JSON.stringify(input ?? null, wellFormed)}`) as Reply;
  } catch {
    // A module that has trapped is not used again.
    loaded = undefined;
    for (const task of tasks.values()) task.reject(new Error("this page has stopped, perhaps for lack of memory. Open it again: what was saved is kept"));
    tasks.clear();
    return;
  }
  const { save } = loaded;
  turn = turn.then(() => save(reply.changes)).then(() => act(reply));
}

function act({ errands, ended }: Reply): void {
  for (const [number, errand] of errands) {
    run(number, errand)?.then(
      (value) => send("answer", number, value),
      (error: unknown) => send("failure", number, error instanceof Error ? error.message : String(error)),
    );
  }
  for (const { task, value, error } of ended) {
    if (error === undefined) tasks.get(task)?.resolve(value);
    else tasks.get(task)?.reject(new Error(error));
    tasks.delete(task);
  }
}

/** Rust takes no half of a surrogate pair. */
function wellFormed(_: string, value: unknown): unknown {
  return typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "\ufffd") : value;
}
