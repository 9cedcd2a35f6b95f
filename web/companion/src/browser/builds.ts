// The app builds that this browser has cached, each in a cache of its own. The oldest build is the
// one in use, until the user accepts an update.

export function cacheName(scope: string, build: string): string {
  return `coldseal ${scope} ${build}`;
}

/** The cache names of the fully downloaded builds, oldest first. */
export async function cachedBuilds(scope: string): Promise<string[]> {
  const names = (await caches.keys()).filter((name) => name.startsWith(cacheName(scope, "")));
  const pages = await Promise.all(names.map((cacheName) => caches.match(scope, { cacheName })));
  return names.filter((_, index) => pages[index]);
}
