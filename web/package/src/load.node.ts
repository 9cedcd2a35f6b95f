// Loads judge.wasm in Node.js.

import { readFileSync } from "node:fs";

export function loadSync(): WebAssembly.Module {
  return new WebAssembly.Module(readFileSync(new URL("./judge.wasm", import.meta.url)));
}

export function load(): Promise<WebAssembly.Module> {
  return Promise.resolve().then(loadSync);
}
