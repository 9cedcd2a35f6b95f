// The user's own keys, and the backup file that holds them with the account's copy.

import { toBase64 } from "../core/bytes.js";
import { call } from "../core/module.js";
import { world } from "../core/world.js";
import { Screen, type Way } from "../parts/screen.js";
import { button, code, count, day, div, fill, fingerprint, item, notice, pickFile, saveFile } from "../parts/widgets.js";
import { home } from "./home.js";
import { relays } from "./relays.js";
import { compare } from "./welcome.js";

const MAX_FILE_MIB = 64;

export async function records(): Promise<void> {
  const [keys, { own }] = [await call("keys"), await call("standing")];
  const lead = "The backup file holds these and the copy of your profile and lists, and nothing secret. The desktop companion reads and writes it too.";
  const screen = new Screen({ title: "My keys", lead });
  const rows = keys.map(({ npub, since, until }) => {
    const term = until === null ? `Since ${day(since)}` : `Until ${day(until)}`;
    return item(until === null ? "good" : "open", term, false, code(npub));
  });
  fill(screen.body, own && fingerprint(own.root), div("card", ...rows), !world.isPractice && backupOpener(screen, "Open a backup file"));
  if (!world.isPractice) screen.primary("Save a backup file", () => saveBackupOn(screen));
  screen.back("Back", home);
}

export async function saveBackup(): Promise<HTMLElement> {
  const name = `coldseal-backup-${new Date().toLocaleDateString("sv")}.jsonl`;
  saveFile(name, new Blob([await call("backup")], { type: "application/octet-stream" }));
  return notice("good", `Your browser is saving it as ${name}. Keep a copy off this phone.`);
}

export async function saveBackupOn(screen: Screen): Promise<undefined> {
  screen.say(await saveBackup());
}

export function backupOpener(screen: Screen, label: string): HTMLElement {
  const open = async (file: File): Promise<Way> => {
    if (file.size > MAX_FILE_MIB << 20) throw new Error(`that file is over the limit of ${MAX_FILE_MIB} MiB. Choose the one that Coldseal saved`);
    return restore({ name: file.name, bytes: await toBase64(file) });
  };
  return button(label, () => pickFile("", (file) => screen.run(() => open(file), "Reading the file…")));
}

async function restore(file: { name: string; bytes: string; root?: string }): Promise<Way> {
  const outcome = await call("restore", file);
  if ("roots" in outcome) return () => compare(outcome.roots, ({ hex }) => restore({ ...file, root: hex }));
  const skipped = outcome.skipped ? ` Left out: ${count(outcome.skipped, "entry that is", "entries that are")} damaged or not yours.` : "";
  const done = (): unknown => home(notice(skipped ? "warning" : "good", `Your keys are here, with ${count(outcome.kept, "version", "versions")} of your profile and lists.${skipped}`));
  return (await call("standing")).relays ? done : () => relays(done);
}
