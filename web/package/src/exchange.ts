// Sends one request to any of our WebAssembly modules, and reads the reply.
// `src/browser/exports.rs` has the Rust side.

export interface Exports {
  memory: WebAssembly.Memory;
  buffer(length: number): number;
  call(length: number): number;
}

function buffer(module: Exports, length: number): Uint8Array {
  const start = module.buffer(length) >>> 0;
  return new Uint8Array(module.memory.buffer, start, length);
}

/** Sends `text` followed by `bytes`, and returns the parsed JSON reply. */
export function exchange(module: Exports, text: string, bytes: ArrayLike<number> = []): unknown {
  const head = new TextEncoder().encode(text);
  const call = buffer(module, head.length + bytes.length);
  call.set(head);
  call.set(bytes, head.length);
  return JSON.parse(new TextDecoder().decode(buffer(module, module.call(call.length))));
}
