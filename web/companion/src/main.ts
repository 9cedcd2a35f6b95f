import { call, open } from "./core/module.js";
import { storage } from "./core/storage.js";
import { world } from "./core/world.js";
import { Screen } from "./parts/screen.js";
import { problem } from "./parts/widgets.js";
import { home } from "./screens/home.js";
import { request } from "./screens/request.js";
import { becomeTheOnlyTab, erase, install, updateOffer, warnOfStorage } from "./screens/upkeep.js";
import { welcome } from "./screens/welcome.js";

async function start(): Promise<void> {
  if (top !== self) throw new Error("this page is inside another, which could mislead you. Open it by its own address");
  if (!isSecureContext) throw new Error("this page needs an address that begins with https");
  if (!("locks" in navigator && "OffscreenCanvas" in self)) throw new Error("this browser is too old. Update it, or use another");
  document.documentElement.classList.toggle("practice", world.isPractice);
  if (world.isPractice) {
    document.title = "Coldseal practice";
    await open({ tables: null, copy: [] }, () => Promise.resolve());
    await (await import("./core/practice.js")).begin();
  } else {
    storage.onWrite = warnOfStorage;
    await becomeTheOnlyTab();
    await storage.claim();
    const saved = await storage.read().catch(() => {
      throw new Error("this browser gives the page no storage. Allow this site to keep data, or leave private browsing");
    });
    // A newcomer reads the first screen while the module comes.
    if (saved.tables === null) welcome();
    await open(saved, storage.save);
    if (saved.tables === null) return;
  }
  const { underway } = await call("standing");
  if (underway) request(underway, true);
  else await home();
}

function cannotOpen(error: unknown): void {
  const screen = new Screen({ title: "Coldseal cannot go on" }, problem(error));
  screen.primary("Open it again", () => () => location.reload());
  if (top !== self || world.isPractice) return;
  screen.body.append(updateOffer(screen));
  screen.other("Erase this app's data", () => erase(() => cannotOpen(error)));
}

Screen.refuge = (error) => home(problem(error)).catch(cannotOpen);
addEventListener("hashchange", () => location.reload());
void start().catch(cannotOpen).then(install);
