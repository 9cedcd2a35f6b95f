// Renders the judge's answer for a follower. Nothing is stated as fact on the evidence of the
// link's relays alone.

import type { Answer } from "coldseal";
import { checkButton } from "./check-button.js";
import { renderConflict, renderLostClaims, renderOwnChoice, unsettledContests } from "./claims.js";
import { button, type Child, div, formatDate, h, mutedText, notice, p } from "./dom.js";
import { doubtWarnings, failedOwnRelays, isUnconfirmed, rivalWarnings } from "./doubts.js";
import { evidenceSection, provenAgeNotice } from "./evidence.js";
import { followButton } from "./follow-button.js";
import type { VerdictContext } from "./verdict-context.js";
import { t } from "./text.js";

export const UNKNOWN_TITLE = t("page-unknown");
const TWO_PARTIES_TITLE = t("page-two-parties");
const THIEF_TITLE = t("page-thiefs");

/** A title, followed by the content below it. */
type VerdictContent = [string, ...Child[]];

export function renderVerdict(context: VerdictContext, answer: Answer): VerdictContent {
  const { lookup, profiles } = context;
  const { key: old, move } = answer;
  profiles.prefetch([old, move?.new].flatMap((one) => one ?? []));
  if (!lookup.isChecked) return renderUnchecked(context, answer);
  if ([...lookup.independentRelays].every((url) => answer.failed.includes(url))) {
    return [
      UNKNOWN_TITLE,
      p(t("page-checkers-failed")),
      ...relayErrors(context, answer.failed),
      retryButtons(context),
    ];
  }
  if (answer.state === "conflict")
    return [
      TWO_PARTIES_TITLE,
      old !== null && keyCard(context, t("page-the-account"), old),
      ...renderConflict(context, answer),
    ];
  if (!answer.certain) return [UNKNOWN_TITLE, p(t("page-too-much")), retryButtons(context)];
  if (old === null) return [UNKNOWN_TITLE, p(t("page-unknown-account")), retryButtons(context)];
  if (!move) return renderUnmoved(context, answer, old);
  if (move.new === null) return [UNKNOWN_TITLE, p(t("page-no-successor")), retryButtons(context)];
  return renderMoved(context, answer, old, move.new);
}

export function retryButtons({ refresh, chooseOtherRelays }: VerdictContext): HTMLElement {
  return div(
    "row",
    button(t("page-try-again"), () => refresh()),
    button(t("page-ask-others"), chooseOtherRelays),
  );
}

function keyCard(
  { profiles }: VerdictContext,
  title: string,
  key: string,
  className = "card",
): HTMLElement {
  return div(className, h("h2", { className: "caption" }, title), profiles.render(key));
}

function renderUnchecked(context: VerdictContext, { key, move, state }: Answer): VerdictContent {
  const check = (label: string): HTMLElement =>
    checkButton(context.lookup, label, () => context.refresh());
  const account = key !== null && keyCard(context, t("page-the-account"), key);
  if (state === "conflict") {
    return [
      TWO_PARTIES_TITLE,
      account,
      p(t("page-dates-may-settle")),
      check(t("page-check-dates")),
    ];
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
    div("pair", keyCard(context, t("page-from"), key), keyCard(context, t("page-to"), move.new)),
    notice("open", p(t("page-unchecked-move"))),
    check(t("page-check-link")),
  ];
}

function renderUnmoved(context: VerdictContext, answer: Answer, key: string): VerdictContent {
  const contests = unsettledContests(answer);
  const theirKey = keyCard(context, t("page-their-key"), key);
  const failed = failedOwnRelays(context.lookup, answer);
  if (contests.length) {
    const title = contests.some(({ leader }) => leader !== null) ? THIEF_TITLE : TWO_PARTIES_TITLE;
    return [
      title,
      keyCard(context, t("page-the-account"), key),
      ...rivalWarnings(context, answer),
      ...renderOwnChoice(context, answer),
    ];
  } else if (failed.length) {
    return [
      UNKNOWN_TITLE,
      p(t("page-own-relay-failed")),
      ...relayErrors(context, failed),
      theirKey,
      retryButtons(context),
    ];
  } else if (answer.scheme === "key" && !context.lookup.isKnown) {
    return [UNKNOWN_TITLE, p(t("page-unknown-account")), retryButtons(context)];
  }
  const isStolen = answer.contests.some((contest) => contest.key === key);
  return [
    t("page-unmoved"),
    p(t(answer.complete ? "page-no-newer-key" : "page-no-newer-key-so-far")),
    theirKey,
    isStolen && notice("warning", p(t("page-probably-stolen"))),
    ...renderLostClaims(context, answer),
    retryButtons(context),
  ];
}

function renderMoved(
  context: VerdictContext,
  answer: Answer,
  old: string,
  key: string,
): VerdictContent {
  const hasLostContest = unsettledContests(answer).some(({ leader }) => leader !== null);
  // A relay that could not be read may hold an older claim.
  const mayHideOwner = context.lookup.unreadRelays.size > 0;
  const caution = hasLostContest
    ? THIEF_TITLE
    : (isUnconfirmed(context.lookup, answer) || mayHideOwner) && t("page-unconfirmed");
  const warnings = doubtWarnings(context, answer);
  return [
    caution || t("page-moved"),
    div(
      "pair",
      keyCard(context, t("page-old-key"), old),
      keyCard(context, t("page-new-key"), key, warnings.length ? "card new doubtful" : "card new"),
    ),
    provenAgeNotice(answer),
    ...warnings,
    ...renderOwnChoice(context, answer),
    followButton(context, answer, [old, key], !caution),
    !caution && mutedText(oldKeyWarning(answer, old)),
    ...renderLostClaims(context, answer),
    evidenceSection(context, answer, old, key),
  ];
}

function oldKeyWarning({ epochs }: Answer, old: string): string {
  const until = epochs.find(({ pubkey }) => pubkey === old)?.until;
  return until
    ? t("page-old-key-ended", { date: formatDate(until) })
    : t("page-old-key-is-not-theirs");
}

function relayErrors({ lookup }: VerdictContext, urls: string[]): HTMLElement[] {
  const errorOf = (url: string): string =>
    lookup.relays.all.find((relay) => relay.url === url)?.lastError ?? t("page-relay-incomplete");
  return urls.map((url) => notice("warning", p(`${url}: ${errorOf(url)}.`)));
}
