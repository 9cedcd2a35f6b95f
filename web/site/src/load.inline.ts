// For the page as one file, which can fetch nothing from a disk.

declare const JUDGE_BASE64: string;

export function load(): Promise<WebAssembly.Module> {
  return WebAssembly.compile(Uint8Array.from(atob(JUDGE_BASE64), (byte) => byte.charCodeAt(0)));
}

export function loadNow(): undefined {
  return undefined;
}
