// Loads judge.wasm in a browser.

/** Bundlers recognize `new URL(…, import.meta.url)`, and copy the file to their output. */
export async function load(): Promise<WebAssembly.Module> {
  const response = await fetch(new URL("./judge.wasm", import.meta.url));
  if (!response.ok) throw new Error(`cannot load judge.wasm: HTTP status ${response.status}`);
  return WebAssembly.compile(await response.arrayBuffer());
}

/** A browser cannot load the module synchronously. */
export function loadSync(): WebAssembly.Module | undefined {
  return undefined;
}
