/** Bundlers take this address as a file to copy. */
export async function load(): Promise<WebAssembly.Module> {
  const response = await fetch(new URL("./judge.wasm", import.meta.url));
  if (!response.ok) throw new Error(`cannot load judge.wasm: HTTP status ${response.status}`);
  return WebAssembly.compile(await response.arrayBuffer());
}

/** A browser cannot load it without waiting. */
export function loadNow(): WebAssembly.Module | undefined {
  return undefined;
}
