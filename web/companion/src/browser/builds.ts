// The builds that this browser holds, each in a cache of its own. The oldest is the one in use,
// until the user lets it go.

export function cacheName(scope: string, build: string): string {
  return `coldseal ${scope} ${build}`;
}

/** Those that are whole, oldest first. */
export async function builds(scope: string): Promise<string[]> {
  const names = (await caches.keys()).filter((name) => name.startsWith(cacheName(scope, "")));
  const pages = await Promise.all(names.map((cacheName) => caches.match(scope, { cacheName })));
  return names.filter((_, place) => pages[place]);
}
