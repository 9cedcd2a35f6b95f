// The app's own needs: storage, updates, and being open only once.

import { builds } from "../core/builds.js";
import type { Standing } from "../core/calls.js";
import { storage } from "../core/storage.js";
import { address } from "../core/worker.js";
import { world } from "../core/world.js";
import { Screen, type Way } from "../parts/screen.js";
import { button, div, fill, item, mark, p, problem } from "../parts/widgets.js";
import { records, saveBackup, saveBackupOn } from "./records.js";

const scope = new URL(".", location.href).href;

/** Fetches the rest of the app, or a later build, for use with no connection. */
export function install(): void {
  if ("serviceWorker" in navigator) navigator.serviceWorker.register(address("offline.js"), { updateViaCache: "none" }).catch(() => undefined);
}

/** Empty until a later build is here, and while a ceremony is under way. */
export function updateOffer(screen: Screen, standing?: Standing): HTMLElement {
  const place = div("stack");
  const isBusy = standing && (standing.underway ?? standing.adoption ?? standing.own?.theft ?? standing.own?.step === "checklist");
  if (isBusy || world.isPractice || !("serviceWorker" in navigator)) return place;
  const update = async (): Promise<Way> => {
    if (!storage.isWhole) throw new Error("not all is saved yet. Make room first");
    await Promise.all((await builds(scope)).slice(0, -1).map((name) => caches.delete(name)));
    return () => location.reload();
  };
  const offer = (all: string[]): unknown => fill(place, all.length > 1 && item("open", "A new version is ready", false, screen.button("Update now", update)));
  const check = (): void => void builds(scope).then(offer, () => undefined);
  navigator.serviceWorker.addEventListener("controllerchange", check, { signal: screen.left });
  check();
  return place;
}

/** Asks the browser to keep the store for good, and says so if it will not. */
export function storageAdvice(screen: Screen): HTMLElement {
  const place = div("stack");
  const advice = "This browser may erase what is kept here. Save a backup file, and add the app to your home screen. If it starts empty there, open that file in it.";
  const tell = (isKept: boolean): unknown => isKept || fill(place, item("open", "Storage", advice, screen.button("Backup file", () => records)));
  if (!world.isPractice) Promise.resolve().then(() => navigator.storage.persist()).then(tell, () => tell(false));
  return place;
}

/** It stands above every screen until a write succeeds. */
export function warnOfStorage(failure?: "full" | "refused"): void {
  const [place, news] = [document.querySelector("aside") ?? div(""), div("stack")];
  onbeforeunload = failure ? (event) => event.preventDefault() : null;
  if (!failure) return place.replaceChildren();
  if (place.childElementCount) return;
  const cause = failure === "full" ? "This phone's storage is full" : "This browser will not save";
  const advice = p(`${cause}, so the latest changes are only in this page. You can go on, but keep it open. Make room and try again, or save a backup file.`);
  const save = async (): Promise<unknown> => fill(news, await saveBackup().catch(problem));
  fill(place, Object.assign(mark("bad", advice, div("row", button("Try again", () => storage.flush()), button("Save a backup file", save)), news), { role: "alert" }));
}

export function erase(back: Way): void {
  const lead = "The copy of your profile and lists goes, with anything that is not published yet. Your signer and your account stay as they are.";
  const screen = new Screen({ title: "Erase this app's data?", lead });
  screen.body.append(screen.button("Save a backup file first", () => saveBackupOn(screen)));
  screen.primary("Erase it", async () => (await storage.erase(), () => location.reload()));
  screen.back("Cancel", back);
}

/** A tab whose lock is taken begins again, and so comes to wait in its turn. */
function giveWay(): void {
  const again = (): void => location.reload();
  if (storage.isWhole) {
    again();
    return;
  }
  const screen = new Screen({ title: "Another tab has taken over", lead: "This one has changes that could not be saved. Save a backup file, and open it there." });
  screen.primary("Save a backup file", () => saveBackupOn(screen));
  screen.other("Let them go", again);
}

/** It returns once this tab is the only one that has the store. */
export function becomeTheOnlyTab(): Promise<void> {
  return new Promise((resolve) => {
    const hold = (lock: Lock | null): Promise<never> | null => {
      (lock ? resolve : wait)();
      return lock && new Promise(() => undefined);
    };
    const wait = (): void => {
      const waiting = new AbortController();
      const screen = new Screen({ title: "Coldseal is open in another tab", lead: "It runs in one at a time, so that nothing is lost. Go on there, or close that tab." });
      navigator.locks.request(scope, { signal: waiting.signal }, hold).catch(() => waiting.signal.aborted || giveWay());
      const takeOver = (): undefined => {
        waiting.abort();
        request({ steal: true });
      };
      screen.primary("Use it here instead", takeOver);
    };
    const request = (options: LockOptions): void => void navigator.locks.request(scope, options, hold).catch(giveWay);
    request({ ifAvailable: true });
  });
}
