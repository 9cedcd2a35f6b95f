// Sends one request to any of our WebAssembly modules, and reads the reply.
// `src/browser/exports.rs` has the Rust side.

export interface WasmExports {
  memory: WebAssembly.Memory;
  buffer(length: number): number;
  call(length: number): number;
}

function buffer(module: WasmExports, length: number): Uint8Array {
  const start = module.buffer(length) >>> 0;
  return new Uint8Array(module.memory.buffer, start, length);
}

/** Sends `text` followed by `bytes`, and returns the parsed JSON reply. */
export function exchange(
  module: WasmExports,
  text: string,
  bytes: ArrayLike<number> = [],
): unknown {
  const head = new TextEncoder().encode(text);
  const request = buffer(module, head.length + bytes.length);
  request.set(head);
  request.set(bytes, head.length);
  return JSON.parse(new TextDecoder().decode(buffer(module, module.call(request.length))));
}
