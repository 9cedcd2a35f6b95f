// Warnings about what is still doubtful after a link is checked. They are shown above the Follow
// button, and again in the review of the follow list's change.

import type { Answer, Contest } from "coldseal";
import { npubEncode } from "nostr-tools/nip19";
import { unsettledContests } from "./claims.js";
import { button, DAY, formatDate, h, notice, p } from "./dom.js";
import type { VerdictContext } from "./verdict-context.js";
import { t, withElements } from "./text.js";
import type { LinkLookup } from "./link-lookup.js";

/** The age at which a timestamp proof beats a claim that has none. */
const DECISIVE_PROOF_AGE = 30 * DAY;

/** The person's own relays that failed, or were dropped unread. */
export function failedOwnRelays(
  { ownRelays, unreadRelays }: LinkLookup,
  { failed }: Answer,
): string[] {
  return [...failed.filter((url) => ownRelays.has(url)), ...unreadRelays];
}

/** Whether only relays that the link's sender may have chosen know of the move. */
export function isUnconfirmed(
  { independentRelays }: LinkLookup,
  { root, served_by }: Answer,
): boolean {
  return root !== null && !served_by.some((url) => independentRelays.has(url));
}

export function doubtWarnings(context: VerdictContext, answer: Answer): HTMLElement[] {
  return [...rivalWarnings(context, answer), ...otherWarnings(context, answer)];
}

/** Warnings about the rival claims that the timestamps have not ruled out. */
export function rivalWarnings(context: VerdictContext, answer: Answer): HTMLElement[] {
  const { lookup, refresh } = context;
  const warn = ({ key, claims, leader }: Contest): HTMLElement => {
    const since = claims.find(({ anchor }) => anchor === leader)?.existed_by ?? null;
    const standing =
      since === null ? t("page-no-one-first") : t("page-other-first", { date: formatDate(since) });
    const tone = since === null ? "warning" : "bad";
    if (key === answer.key) return notice(tone, p(t("page-rival-for-same-key", { standing })));
    const lookUpOtherKey = (): Promise<void> => {
      lookup.identity = npubEncode(key);
      return refresh();
    };
    const message = p(
      ...withElements(
        "page-rival-for-other-key",
        { npub: h("code", {}, npubEncode(key)) },
        { standing },
      ),
    );
    return notice(
      tone,
      message,
      button(t("page-see-other-key"), lookUpOtherKey, since === null ? "" : "primary"),
    );
  };
  const notices = unsettledContests(answer).slice(0, 3).map(warn);
  return notices.length && answer.awaits_dates
    ? [...notices, lookup.relays.blockHeaders.consentButton(refresh)]
    : notices;
}

function otherWarnings({ lookup, refresh }: VerdictContext, answer: Answer): HTMLElement[] {
  const { root, key, epochs, existed_by, unchecked, complete, move } = answer;
  const isUndated = root !== null && existed_by === null;
  const warnings = [
    root !== null && !epochs.some(({ pubkey }) => pubkey === key) && t("page-doubt-unaccepted"),
    move?.doubts.includes("unsealed") && t("page-doubt-unsealed"),
    isUndated && !unchecked && t("page-doubt-undated"),
    isUndated && unchecked && t("page-doubt-unchecked"),
    existed_by !== null &&
      Date.now() / 1000 < existed_by + DECISIVE_PROOF_AGE &&
      t("page-doubt-young"),
    isUnconfirmed(lookup, answer) && t("page-doubt-unconfirmed"),
    failedOwnRelays(lookup, answer).length > 0
      ? t("page-doubt-own-relay")
      : !complete && !unchecked && t("page-doubt-incomplete"),
  ];
  const notices = warnings.flatMap((warning) => (warning ? [notice("warning", p(warning))] : []));
  return isUndated && unchecked && !answer.awaits_dates
    ? [...notices, lookup.relays.blockHeaders.consentButton(refresh)]
    : notices;
}
