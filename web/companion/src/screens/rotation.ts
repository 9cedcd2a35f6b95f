// Changing the key when nothing was stolen, and making a first one.

import { call } from "../core/module.js";
import { Screen, type Way } from "../parts/screen.js";
import { box, field, folded, notice, quiet, stepOf } from "../parts/widgets.js";
import { home } from "./home.js";
import { request } from "./request.js";

const FIRST = {
  title: "Start a new account",
  lead: "The signer makes its key, which you then put into your Nostr app. If you have an account already, go back and protect that one.",
};
const NEXT = {
  step: stepOf("Change my key", 1),
  title: "Change my key",
  lead: "You need not do this unless your key is stolen. Some people do it now and then, so that a leak which they never noticed ends by itself.",
};
const COST =
  "Your npub will change, and your followers must follow the new one. No Nostr app does that for them yet, " +
  "so you will lose some. Old posts and messages stay with the old key.";

export async function rotation(): Promise<void> {
  const { label, is_first, wants_reminder } = await call("rotation");
  const [shown, typed] = field("The new epoch's label", label);
  const screen = new Screen(
    is_first ? FIRST : NEXT,
    !is_first && notice("warning", COST),
    !is_first && box("Remind me to change it every three months", wants_reminder, (wants) => call("note", { wants_reminder: wants })),
    folded("Details", shown, quiet("It is public, and can be used only once.")),
  );
  const ask = async (): Promise<Way> => {
    const asked = await call("request", { label: typed.value });
    return () => request(asked);
  };
  screen.primary("Make the request", ask);
  screen.back("Cancel", home);
}
