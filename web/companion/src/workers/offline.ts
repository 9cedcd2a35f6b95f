// The service worker. It caches a whole build or none of it, and always serves the build in use
// (the oldest), so the worker itself can be replaced at any time.

import { builds, cacheName } from "../browser/builds.js";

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
const own = cacheName(scope, BUILD);

async function install(): Promise<void> {
  if (!(await builds(scope)).includes(own)) {
    await caches.delete(own);
    const files = Object.entries(FILES).map(
      ([name, integrity]) => new Request(name, { integrity, cache: "no-cache" }),
    );
    await (await caches.open(own)).addAll(files);
  }
  await self.skipWaiting();
}

async function activate(): Promise<void> {
  const [, ...later] = await builds(scope);
  await Promise.all(later.filter((name) => name !== own).map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function serve(request: Request): Promise<Response> {
  const [cacheName] = await builds(scope);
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
