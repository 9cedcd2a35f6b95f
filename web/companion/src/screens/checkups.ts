// The fire drill, and the proof of age.

import { call } from "../core/module.js";
import { Screen, type Way } from "../parts/screen.js";
import { div, fill, fingerprint, item, notice, quiet, report } from "../parts/widgets.js";
import { home } from "./home.js";

const STEPS = [
  ["Fetch your paper, and start the signer", "If it will not start, any machine that is offline can restore from the paper."],
  ['Choose "Fire drill" there, and type the 24 words', "Never type them on this phone."],
  ["It should say that your backup is right", "And it should show this fingerprint."],
] as const;
const FAILED = 'Then the signer may have the only copy of your words. There, choose "More" and "Back up again", write a new paper, and repeat the drill.';

/** The signer checks the paper, and this keeps only the date. */
export async function drill(): Promise<void> {
  const { own } = await call("standing");
  const lead = "Once a year, check that your paper would still save you. It changes nothing.";
  const screen = new Screen({ title: "Fire drill", lead }, ...STEPS.map(([step, detail]) => item("open", step, detail)), own && div("card", fingerprint(own.root)));
  screen.primary("It passed", async (): Promise<Way> => (await call("note", { has_drilled: true }), home));
  screen.other("It failed", () => home(notice("warning", FAILED)));
  screen.back("Later", home);
}

export async function stamps(): Promise<void> {
  const [{ stampers }, answers] = [await call("standing"), div("stack")];
  const lead = "A timestamp proves that something existed by a date. It is free.";
  const screen = new Screen({ title: "Timestamps", lead }, quiet(`It uses ${stampers}.`), answers);
  const ask = async (): Promise<undefined> => {
    const reports = await call("stamp");
    const advice = reports.length ? "A block takes some hours. It finishes by itself when you next open this app." : "Nothing is waiting for a timestamp.";
    fill(answers, notice("open", advice), ...reports.map((one) => report(one, "open")));
  };
  screen.primary("Ask the calendars", ask, "Asking the calendars…");
  screen.back("Back", home);
}
