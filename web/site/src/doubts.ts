// Warnings about what is still doubtful after a link is checked. They are shown above the Follow
// button, and again in the review of the follow list's change.

import type { Answer, Contest } from "coldseal";
import { npubEncode } from "nostr-tools/nip19";
import { unsettled } from "./claims.js";
import { button, date, DAY, h, mark, p } from "./dom.js";
import type { Scene } from "./scene.js";
import { t, withElements } from "./text.js";
import type { Visit } from "./visit.js";

/** The age at which a timestamp proof beats a claim that has none. */
const LEAD = 30 * DAY;

/** The person's own relays that failed, or were dropped unread. */
export function failedOfTheirs({ theirs, unread }: Visit, { failed }: Answer): string[] {
  return [...failed.filter((url) => theirs.has(url)), ...unread];
}

/** Whether only relays that the link's sender may have chosen know of the move. */
export function isUnconfirmed({ independent }: Visit, { root, served_by }: Answer): boolean {
  return root !== null && !served_by.some((url) => independent.has(url));
}

export function doubts(scene: Scene, answer: Answer): HTMLElement[] {
  return [...rivalries(scene, answer), ...others(scene, answer)];
}

/** Warnings about the rival claims that the timestamps have not ruled out. */
export function rivalries(scene: Scene, answer: Answer): HTMLElement[] {
  const { visit, look } = scene;
  const warn = ({ key, claims, leader }: Contest): HTMLElement => {
    const since = claims.find(({ anchor }) => anchor === leader)?.existed_by ?? null;
    const standing =
      since === null ? t("page-no-one-first") : t("page-other-first", { date: date(since) });
    const tone = since === null ? "warning" : "bad";
    if (key === answer.key) return mark(tone, p(t("page-rival-for-same-key", { standing })));
    const turnTo = (): Promise<void> => {
      visit.identity = npubEncode(key);
      return look();
    };
    const said = p(
      ...withElements(
        "page-rival-for-other-key",
        { npub: h("code", {}, npubEncode(key)) },
        { standing },
      ),
    );
    return mark(
      tone,
      said,
      button(t("page-see-other-key"), turnTo, since === null ? "" : "primary"),
    );
  };
  const marks = unsettled(answer).slice(0, 3).map(warn);
  return marks.length && answer.awaits_dates ? [...marks, visit.relays.bitcoin.offer(look)] : marks;
}

function others({ visit, look }: Scene, answer: Answer): HTMLElement[] {
  const { root, key, epochs, existed_by, unchecked, complete, move } = answer;
  const isUndated = root !== null && existed_by === null;
  const warnings = [
    root !== null && !epochs.some(({ pubkey }) => pubkey === key) && t("page-doubt-unaccepted"),
    move?.doubts.includes("unsealed") && t("page-doubt-unsealed"),
    isUndated && !unchecked && t("page-doubt-undated"),
    isUndated && unchecked && t("page-doubt-unchecked"),
    existed_by !== null && Date.now() / 1000 < existed_by + LEAD && t("page-doubt-young"),
    isUnconfirmed(visit, answer) && t("page-doubt-unconfirmed"),
    failedOfTheirs(visit, answer).length > 0
      ? t("page-doubt-own-relay")
      : !complete && !unchecked && t("page-doubt-incomplete"),
  ];
  const marks = warnings.flatMap((warning) => (warning ? [mark("warning", p(warning))] : []));
  return isUndated && unchecked && !answer.awaits_dates
    ? [...marks, visit.relays.bitcoin.offer(look)]
    : marks;
}
