// Installs the app for offline use, and switches to a newer build.

import { t } from "../text.js";
import { cachedBuilds } from "./builds.js";
import { storage } from "./storage.js";
import { trustedScriptUrl } from "./worker.js";

export const scope = new URL(".", location.href).href;

/**
 * Registers the service worker, which caches the rest of the app or a newer build. `onChange` is
 * called when a build has been cached.
 */
export function install(onChange: () => void): void {
  if (!("serviceWorker" in navigator)) return;
  navigator.serviceWorker.addEventListener("controllerchange", onChange);
  navigator.serviceWorker
    .register(trustedScriptUrl("offline.js"), { updateViaCache: "none" })
    .catch(() => undefined);
}

export function hasUpdate(): Promise<boolean> {
  return cachedBuilds(scope).then(
    (all) => all.length > 1,
    () => false,
  );
}

export async function update(): Promise<void> {
  if (!storage.hasSavedAll) throw new Error(t("phone-unsaved"));
  await Promise.all((await cachedBuilds(scope)).slice(0, -1).map((name) => caches.delete(name)));
  location.reload();
}
