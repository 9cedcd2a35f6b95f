// Sending the outbox, with each relay's answer.

import type { Outcome } from "../core/calls.js";
import { call } from "../core/module.js";
import { Screen, type Way } from "../parts/screen.js";
import { busy, fill, notice, problem, report } from "../parts/widgets.js";
import { home } from "./home.js";
import { relays } from "./relays.js";

export async function publishing(then: Way = home): Promise<void> {
  const [hasRelays, again] = [(await call("standing")).relays > 0, (): unknown => publishing(then)];
  const waiting = new Screen({ title: "Publishing" }, busy("Sending to your relays, and reading it back…"));
  waiting.back("Later", then);
  const outcome = hasRelays ? await call("publish").catch(problem) : notice("warning", "It is kept safely here. Choose relays to publish it.");
  if (waiting.left.aborted) return;

  const isWhole = "is_whole" in outcome && outcome.is_whole;
  const screen = new Screen({ title: isWhole ? "Published" : "Not published yet" });
  if ("reports" in outcome) fill(screen.body, ...outcome.remarks.map((remark) => notice(isWhole ? "good" : "bad", remark)), ...outcome.reports.map((one) => report(one)));
  else fill(screen.body, outcome);
  screen.onBack(then);
  if (isWhole) return void screen.primary("Done", () => then);
  if (hasRelays) screen.primary("Try again", () => again);
  screen.other("Choose relays", () => relays(again));
  screen.back("Later", then);
  addEventListener("online", () => void screen.go(again), { signal: screen.left });
}

/** What became of a profile, lists or a note, when not all went out. */
export function posted({ remarks, reports }: Outcome, then: Way, again: Way): void {
  const screen = new Screen({ title: "Not all is published", holdsKeys: true }, ...remarks.map((remark) => notice("open", remark)), ...reports.map((one) => report(one)));
  screen.primary("Move in again", () => again);
  screen.back("Later", then);
}
