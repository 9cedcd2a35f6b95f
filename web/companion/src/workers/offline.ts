// The service worker. It caches a whole build or none of it, and always serves the build in use
// (the oldest), so the worker itself can be replaced at any time.

import { cachedBuilds, cacheName } from "../browser/builds.js";

interface ExtendableEvent extends Event {
  waitUntil(work: Promise<unknown>): void;
  request: Request;
  respondWith(response: Promise<Response>): void;
}

declare const BUILD: string;
/** The Subresource Integrity hash of each file of this build. */
declare const FILES: Record<string, string>;
declare const self: {
  registration: { scope: string };
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(
    type: "install" | "activate" | "fetch",
    listener: (event: ExtendableEvent) => void,
  ): void;
};

const { scope } = self.registration;
const ownCache = cacheName(scope, BUILD);

async function install(): Promise<void> {
  if (!(await cachedBuilds(scope)).includes(ownCache)) {
    await caches.delete(ownCache);
    const files = Object.entries(FILES).map(
      ([name, integrity]) => new Request(name, { integrity, cache: "no-cache" }),
    );
    await (await caches.open(ownCache)).addAll(files);
  }
  await self.skipWaiting();
}

async function activate(): Promise<void> {
  const [, ...later] = await cachedBuilds(scope);
  await Promise.all(later.filter((name) => name !== ownCache).map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function serve(request: Request): Promise<Response> {
  const [cacheName] = await cachedBuilds(scope);
  const address = request.url.replace(/(index\.html)?([?#].*)?$/, "");
  return (
    (cacheName === undefined ? undefined : await caches.match(address, { cacheName })) ??
    fetch(request)
  );
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
self.addEventListener("fetch", (event) => {
  if (event.request.url.startsWith(scope)) event.respondWith(serve(event.request));
});
