// The part of a screen on which the user lends Nostr keys.

import type { Key } from "../core/calls.js";
import { extension, type Holder, inExtension, inWorker, lent, toys } from "../core/keys.js";
import { call } from "../core/module.js";
import { world } from "../core/world.js";
import type { Screen } from "./screen.js";
import { viewfinder } from "./viewfinder.js";
import { button, code, div, field, fill, h, item, notice, problem } from "./widgets.js";

export interface Wanted {
  name: string;
  hint: string;
  key: Key;
  /** What a signer app is asked to allow. */
  permissions: string[];
  /** Whether the signer can show it as a code. */
  isScanned?: true;
}

export function isLent({ hex }: Key): boolean {
  return lent.has(hex) || toys.has(hex);
}

export function keyring(screen: Screen, wanted: Wanted, changed: () => unknown): HTMLElement {
  const [card, place] = [div("card"), div("stack")];
  let trying = new AbortController();
  screen.left.addEventListener("abort", () => trying.abort());

  /** It ends the way that was tried before. */
  const begin = (): AbortSignal => {
    trying.abort();
    fill(place);
    return (trying = new AbortController()).signal;
  };

  const take = (holder: Holder): undefined => {
    if (screen.left.aborted || holder.pubkey !== wanted.key.hex) {
      holder.close?.();
      throw new Error(`that is another account's key. The key of ${wanted.key.npub} is needed`);
    }
    lent.set(holder.pubkey, holder);
    begin();
    draw();
    changed();
  };

  const askPassphrase = (ncryptsec: string): void => {
    begin();
    const [label, passphrase] = field("The passphrase that you chose for this key (not the vault's)", "", "", "password");
    const onsubmit = (event: Event): void => {
      event.preventDefault();
      void screen.run(async () => take(await inWorker(ncryptsec, passphrase.value)), "Opening the key…");
    };
    fill(place, notice("good", "The key is read."), h("form", { onsubmit }, label, h("button", {}, "Open the key")));
    passphrase.focus();
  };

  const scan = (): void => {
    const until = begin();
    fill(place, viewfinder(screen, "key", askPassphrase, until));
  };

  const connect = async (): Promise<void> => {
    const until = begin();
    const [{ inApp }, { chosen }] = await Promise.all([import("./signer-app.js"), call("relays", {})]);
    try {
      const holder = await inApp(place, chosen, wanted.permissions, until);
      if (until.aborted) holder.close?.();
      else take(holder);
    } catch (error) {
      if (!until.aborted) fill(place, problem(error));
    }
  };

  const draw = (): HTMLElement => {
    if (isLent(wanted.key)) return fill(card, item("good", wanted.name, "It is here."));
    if (world.isPractice) return fill(card, item("open", wanted.name, "Practice takes no real key."));
    const nostr = extension();
    const ways = div(
      "row",
      wanted.isScanned && button("Scan its code", scan),
      button("It is in an app like Amber", connect),
      nostr && screen.button("It is in a browser extension", async () => take(await inExtension(nostr)), "Asking the extension…"),
    );
    return fill(card, item("open", wanted.name, wanted.hint, code(wanted.key.npub)), place, ways);
  };
  return draw();
}
