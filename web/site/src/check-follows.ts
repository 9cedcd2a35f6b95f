// The page's section that checks everyone whom the visitor follows.

import type { FollowCheck, Move } from "coldseal";
import { nprofileEncode, npubEncode } from "nostr-tools/nip19";
import { button, checkbox, div, h, mutedText, notice, p, showAndFocus, textForm } from "./dom.js";
import { keyOf, readLink } from "./link.js";
import { saveMemory } from "./memory.js";
import { Profiles } from "./profiles.js";
import type { RelayPool } from "./relay-pool.js";
import { availableSigner, connectSignerApp } from "./signer.js";
import { t, withElements } from "./text.js";
import { checkFollowList, publishChange, runWithRetry } from "./follow-list.js";

const DOUBT_MESSAGES: Record<Move["doubts"][number], string> = {
  conflict: t("page-move-conflict"),
  incomplete: t("page-move-incomplete"),
  "first-seen": t("page-move-first-seen"),
  unsealed: t("page-move-unsealed"),
};

export function checkFollowsSection(relays: RelayPool): HTMLElement {
  const container = div("stack");
  const check = (visitor: string): Promise<void> =>
    runWithRetry(container, relays, async () => {
      const found = await checkFollowList(container, relays, visitor);
      if (found) showAndFocus(container, ...renderResults(container, relays, visitor, found));
    });
  const asked = textForm(t("page-your-npub"), "npub1…", t("page-check-everyone"), (text) =>
    check(keyOf(readLink(text))),
  );
  return h("section", {}, h("h2", {}, t("page-everyone-title")), asked, container);
}

function renderResults(
  container: HTMLElement,
  relays: RelayPool,
  visitor: string,
  check: FollowCheck,
): HTMLElement[] {
  const { follows, moves, warnings } = check;
  const moved = moves.filter((move) => move.moved).length;
  const contested = moves.filter((move) => !move.moved).length;
  const sentences = [
    t("page-follows", { people: follows.length }),
    t("page-follows-moved", { moved }),
  ];
  const summary = [
    ...sentences,
    ...(contested ? [t("page-follows-contested", { contested })] : []),
  ].join(" ");
  const incompleteNotices = warnings.length
    ? [
        notice(
          "warning",
          p(t("page-everyone-incomplete")),
          ...warnings.map((one) => mutedText(one)),
        ),
      ]
    : [];
  const profiles = new Profiles(relays);
  profiles.prefetch(moves.flatMap((move) => [move.old, move.new ?? move.old]));
  const entries = moves.map((move) => ({
    move,
    ...moveCard(profiles, relays, move, check.fingerprints[move.root ?? ""]),
  }));
  const outcome = div("stack");

  const apply = async (): Promise<void> => {
    const ticked = entries.filter(({ box }) => box?.checked).map(({ move }) => move);
    const change = check.change(ticked.map((move) => move.old));
    if (!change) throw new Error(t("page-nothing-ticked"));
    const signer = availableSigner() ?? (await connectSignerApp(outcome, relays));
    if (!signer) return;
    if ((await signer.getPublicKey()) !== visitor) throw new Error(t("page-other-account"));
    const line = ({ old, new: next }: Move): HTMLElement =>
      p(
        ...withElements("page-from-to", {
          old: h("code", {}, npubEncode(old)),
          new: h("code", {}, npubEncode(next ?? old)),
        }),
      );
    const review = ticked.flatMap((move) => [line(move), ...warningsOf(move)]);
    if (await publishChange(outcome, relays, signer, change, review)) saveMemory(change.memory);
  };
  // Dropping a relay changes which list was read, so the list is then checked again first.
  const asked = relays.all.length;
  const checkAgain = async (): Promise<void> => {
    const again = await checkFollowList(container, relays, visitor);
    if (again) showAndFocus(container, ...renderResults(container, relays, visitor, again));
  };
  const applyOrCheckAgain = (): Promise<void> =>
    relays.all.length >= asked ? apply() : checkAgain();
  const update = button(
    t("page-follow-ticked"),
    () => runWithRetry(outcome, relays, applyOrCheckAgain),
    check.awaits_dates ? "wide" : "primary wide",
  );
  const checkDatesButtons = check.awaits_dates
    ? [relays.blockHeaders.consentButton(() => runWithRetry(container, relays, checkAgain))]
    : [];
  const list = h("ul", {}, ...entries.map(({ item }) => item));
  return [
    h("p", { className: "name" }, summary),
    ...incompleteNotices,
    ...checkDatesButtons,
    ...(moves.length ? [list] : []),
    ...(entries.some(({ box }) => box) ? [update, outcome] : []),
  ];
}

function warningsOf({ doubts, contested }: Move): HTMLElement[] {
  const all = new Set(contested === null ? doubts : (["conflict", ...doubts] as const));
  return [...all].map((doubt) => notice("warning", p(DOUBT_MESSAGES[doubt])));
}

function moveCard(
  profiles: Profiles,
  relays: RelayPool,
  move: Move,
  fingerprint?: string,
): { item: HTMLElement; box?: HTMLInputElement } {
  const profile = nprofileEncode({
    pubkey: move.contested ?? move.old,
    relays: relays.all.slice(0, 8).map(({ url }) => url),
  });
  const [label, box] = move.new ? checkbox(t("page-follow"), !move.doubts.length) : [];
  if (box) box.ariaLabel = t("page-follow-of", { npub: npubEncode(move.old) });
  const item = h(
    "li",
    { className: "card" },
    div(
      "pair",
      div(
        "stack",
        h("h3", {}, move.moved ? t("page-old-key") : t("page-contested")),
        profiles.render(move.old),
      ),
      move.moved &&
        div(
          "stack",
          h("h3", {}, t("page-new-key")),
          move.new ? profiles.render(move.new) : p(t("page-none-in-its-place")),
        ),
    ),
    fingerprint &&
      p(
        ...withElements("page-their-fingerprint", {
          fingerprint: h("code", { className: "fingerprint" }, fingerprint),
        }),
      ),
    ...warningsOf(move),
    label,
    div(
      "row",
      h(
        "a",
        { href: `#${profile}`, target: "_blank", className: "button" },
        t("page-see-evidence"),
      ),
    ),
  );
  return { item, box };
}
