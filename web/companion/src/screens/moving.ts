// Restoring the profile and lists to a new key, and telling the followers.

import type { Choices, Review } from "../core/calls.js";
import { call } from "../core/module.js";
import { isLent, keyring, type Wanted } from "../parts/keyring.js";
import { Screen, type Way, type Work } from "../parts/screen.js";
import { busy, button, div, facts, fill, h, type Journey, notice, problem, stepOf } from "../parts/widgets.js";
import { checklist } from "./checklist.js";
import { choices } from "./moving-choices.js";
import { posted } from "./publishing.js";

const DECRYPT = ["nip44_decrypt", "nip04_decrypt"];

/** The keys come first, so that the one review can show the private entries too. */
export async function moving(holdsKeys?: true): Promise<void> {
  const known = await call("moving");
  const journey = known.was_stolen ? "My key was stolen" : "Change my key";
  const wanted: Wanted[] = [
    {
      name: "Your new key",
      hint: 'On the signer, go on to the new key, and choose "Coldseal on a phone".',
      key: known.new,
      permissions: ["sign_event", "nip44_encrypt", ...DECRYPT],
      isScanned: true,
    },
    {
      name: "Your old key, if you have it",
      hint: "It tells your followers, and opens private lists.",
      key: known.old,
      permissions: ["sign_event:0", "sign_event:1", ...DECRYPT],
    },
  ];
  const announcing = div("stack", busy("Publishing your new key…"));
  const screen = new Screen({ step: stepOf(journey, 4), title: "Lend your keys", lead: "They are used now, and not kept.", holdsKeys }, announcing);
  const announced = call("announce").then(([isOut, text]) => notice(isOut ? "good" : "warning", text), problem);
  void announced.then((news) => fill(announcing, news));
  const atHand = (): string[] => [known.new, known.old].filter(isLent).map(({ hex }) => hex);
  const lend = async (): Promise<Way> => (await announced, await call("lend", atHand()), () => review(journey, lend));
  const onward = screen.primary("Continue", lend, "One moment…");
  const update = (): unknown => (onward.disabled = known.needs_new_key ? !isLent(known.new) : !atHand().length);
  screen.body.append(...wanted.map((one) => keyring(screen, one, update)));
  update();
  screen.back("Later", checklist);
}

async function review(journey: Journey, afresh: Work): Promise<void> {
  const lead = "This is all that will be published. Nothing that the new key has already is lost.";
  const screen = new Screen({ step: stepOf(journey, 5), title: "Restore your profile and lists", lead, holdsKeys: true });
  const [plan, options] = [div("stack"), h("fieldset", {})];
  fill(screen.body, plan, options).classList.add("to-the-end");

  const publish = async ({ number }: Review): Promise<Way> => {
    options.disabled = true;
    const outcome = await call("move", number).finally(() => (options.disabled = false));
    return outcome.is_whole ? checklist : () => posted(outcome, checklist, async () => (await afresh())?.());
  };
  const show = (shown: Review): void => {
    const skips = shown.options.failed_relays.map((skip) => button(`${skip} has closed: go on without it`, () => replan({ skip }, shown)));
    fill(plan, ...shown.warnings.map((warning) => notice("warning", warning)), ...skips, div("card", facts(shown.rows)));
    choices(options, shown, (change) => replan(change, shown));
    screen.primary("Publish", () => publish(shown), "Signing and publishing…");
  };
  /** If it fails, the review is as it was `before`. */
  const replan = (change: { choices?: Choices; skip?: string }, before?: Review): Promise<void> => {
    const work = async (): Promise<undefined> => {
      options.disabled = true;
      try {
        show(await call("plan", change));
      } catch (error) {
        if (before) show(before);
        else screen.primary("Try again", () => undefined).onclick = () => replan(change);
        throw error;
      }
    };
    return screen.run(work, "Asking your relays…");
  };
  screen.back("Back", () => moving(true));
  screen.other("Later", checklist);
  await replan({});
}
