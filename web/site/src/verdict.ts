// Renders the judge's answer for a follower. Nothing is stated as fact on the evidence of the
// link's relays alone.

import type { Answer } from "coldseal";
import { checkButton } from "./check.js";
import { conflict, losers, ownChoice, unsettled } from "./claims.js";
import { button, type Child, div, h, mark, p, quiet } from "./dom.js";
import { doubts, failedOfTheirs, isUnconfirmed, rivalries } from "./doubts.js";
import { evidence, provenAge } from "./evidence.js";
import { followButton } from "./follow.js";
import type { Scene } from "./scene.js";
import { t } from "./text.js";

export const UNKNOWN = t("page-unknown");
const TWO_PARTIES = t("page-two-parties");
const THIEFS = t("page-thiefs");

/** A title, followed by the content below it. */
type Told = [string, ...Child[]];

export function tell(scene: Scene, answer: Answer): Told {
  const { visit, people } = scene;
  const { key: old, move } = answer;
  people.seek([old, move?.new].flatMap((one) => one ?? []));
  if (!visit.isChecked) return unchecked(scene, answer);
  if ([...visit.independent].every((url) => answer.failed.includes(url))) {
    return [
      UNKNOWN,
      p(t("page-checkers-failed")),
      ...troubles(scene, answer.failed),
      moreButtons(scene),
    ];
  }
  if (answer.state === "conflict")
    return [
      TWO_PARTIES,
      old !== null && card(scene, t("page-the-account"), old),
      ...conflict(scene, answer),
    ];
  if (!answer.certain) return [UNKNOWN, p(t("page-too-much")), moreButtons(scene)];
  if (old === null) return [UNKNOWN, p(t("page-unknown-account")), moreButtons(scene)];
  if (!move) return unmoved(scene, answer, old);
  if (move.new === null) return [UNKNOWN, p(t("page-no-successor")), moreButtons(scene)];
  return moved(scene, answer, old, move.new);
}

export function moreButtons({ look, askOthers }: Scene): HTMLElement {
  return div(
    "row",
    button(t("page-try-again"), () => look()),
    button(t("page-ask-others"), askOthers),
  );
}

function card({ people }: Scene, title: string, key: string, className = "card"): HTMLElement {
  return div(className, h("h2", { className: "caption" }, title), people.show(key));
}

function unchecked(scene: Scene, { key, move, state }: Answer): Told {
  const check = (label: string): HTMLElement => checkButton(scene.visit, label, () => scene.look());
  const account = key !== null && card(scene, t("page-the-account"), key);
  if (state === "conflict") {
    return [TWO_PARTIES, account, p(t("page-dates-may-settle")), check(t("page-check-dates"))];
  } else if (key === null || !move?.new) {
    return [
      t("page-unchecked-title"),
      account,
      p(t("page-unchecked-unmoved")),
      check(t("page-check-link")),
    ];
  }
  return [
    t("page-unchecked-move-title"),
    div("pair", card(scene, t("page-from"), key), card(scene, t("page-to"), move.new)),
    mark("open", p(t("page-unchecked-move"))),
    check(t("page-check-link")),
  ];
}

function unmoved(scene: Scene, answer: Answer, key: string): Told {
  const contests = unsettled(answer);
  const theirKey = card(scene, t("page-their-key"), key);
  const failed = failedOfTheirs(scene.visit, answer);
  if (contests.length) {
    const title = contests.some(({ leader }) => leader !== null) ? THIEFS : TWO_PARTIES;
    return [
      title,
      card(scene, t("page-the-account"), key),
      ...rivalries(scene, answer),
      ...ownChoice(scene, answer),
    ];
  } else if (failed.length) {
    return [
      UNKNOWN,
      p(t("page-own-relay-failed")),
      ...troubles(scene, failed),
      theirKey,
      moreButtons(scene),
    ];
  } else if (answer.scheme === "key" && !scene.visit.isKnown) {
    return [UNKNOWN, p(t("page-unknown-account")), moreButtons(scene)];
  }
  const isStolen = answer.contests.some((contest) => contest.key === key);
  return [
    t("page-unmoved"),
    p(t(answer.complete ? "page-no-newer-key" : "page-no-newer-key-so-far")),
    theirKey,
    isStolen && mark("warning", p(t("page-probably-stolen"))),
    ...losers(scene, answer),
    moreButtons(scene),
  ];
}

function moved(scene: Scene, answer: Answer, old: string, key: string): Told {
  const isLost = unsettled(answer).some(({ leader }) => leader !== null);
  // A relay that could not be read may hold an older claim.
  const mayHideOwner = scene.visit.unread.size > 0;
  const caution = isLost
    ? THIEFS
    : (isUnconfirmed(scene.visit, answer) || mayHideOwner) && t("page-unconfirmed");
  const all = doubts(scene, answer);
  return [
    caution || t("page-moved"),
    div(
      "pair",
      card(scene, t("page-old-key"), old),
      card(scene, t("page-new-key"), key, all.length ? "card new doubtful" : "card new"),
    ),
    provenAge(answer),
    ...all,
    ...ownChoice(scene, answer),
    followButton(scene, answer, key, !caution),
    !caution && quiet(t("page-old-key-is-not-theirs")),
    ...losers(scene, answer),
    evidence(scene, answer, old, key),
  ];
}

function troubles({ visit }: Scene, urls: string[]): HTMLElement[] {
  const trouble = (url: string): string =>
    visit.relays.all.find((relay) => relay.url === url)?.trouble ?? t("page-relay-incomplete");
  return urls.map((url) => mark("warning", p(`${url}: ${trouble(url)}.`)));
}
