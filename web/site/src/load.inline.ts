// Loads judge.wasm from embedded Base64, since the single-file page cannot fetch from a disk.

declare const JUDGE_BASE64: string;

export function load(): Promise<WebAssembly.Module> {
  return WebAssembly.compile(Uint8Array.from(atob(JUDGE_BASE64), (byte) => byte.charCodeAt(0)));
}

export function loadSync(): undefined {
  return undefined;
}
