// One follow who has moved or is contested, in the check of everyone.

import type { Move } from "coldseal";
import { nprofileEncode, npubEncode } from "nostr-tools/nip19";
import { checkbox, type Child, div, h, notice, p } from "./dom.js";
import { ownAppSteps } from "./own-app.js";
import type { Profiles } from "./profiles.js";
import type { RelayPool } from "./relay-pool.js";
import { t, withElements } from "./text.js";

const DOUBT_MESSAGES: Record<Move["doubts"][number], string> = {
  conflict: t("page-move-conflict"),
  incomplete: t("page-move-incomplete"),
  "first-seen": t("page-move-first-seen"),
  unsealed: t("page-move-unsealed"),
};

export interface MoveContext {
  relays: RelayPool;
  profiles: Profiles;
  /** The visitor's own ticks, by the two keys of each move. They outlast a new check. */
  ticks: Map<string, boolean>;
}

const tickName = (move: Move): string => `${move.old} ${move.new ?? ""}`;

export function isTicked({ ticks }: MoveContext, move: Move): boolean {
  return move.new !== null && (ticks.get(tickName(move)) ?? !move.doubts.length);
}

/** Both keys by name, and the move's doubts. */
export function describeMove({ profiles }: MoveContext, move: Move): Child[] {
  const doubts = new Set(
    move.contested === null ? move.doubts : (["conflict", ...move.doubts] as const),
  );
  const side = (title: string, key: string | null): HTMLElement =>
    div("stack", h("h3", {}, title), key ? profiles.render(key) : p(t("page-none-in-its-place")));
  return [
    div(
      "pair",
      side(move.moved ? t("page-old-key") : t("page-contested"), move.old),
      move.moved && side(t("page-new-key"), move.new),
    ),
    ...[...doubts].map((doubt) => notice("warning", p(DOUBT_MESSAGES[doubt]))),
  ];
}

/** `theirRelay` is the relay on which the move was found, if it is none of the visitor's. */
export function moveCard(
  context: MoveContext,
  move: Move,
  fingerprint?: string,
  theirRelay?: string,
): HTMLElement {
  const { relays, ticks } = context;
  const urls = [...(theirRelay ? [theirRelay] : []), ...relays.all.map(({ url }) => url)];
  const profile = nprofileEncode({ pubkey: move.contested ?? move.old, relays: urls.slice(0, 8) });
  const [label, box] = checkbox(t("page-follow"), isTicked(context, move));
  box.ariaLabel = t("page-follow-of", { npub: npubEncode(move.old) });
  box.onchange = () => ticks.set(tickName(move), box.checked);
  const evidence = h(
    "a",
    { href: `#${profile}`, target: "_blank", className: "button" },
    t("page-see-evidence"),
  );
  return h(
    "li",
    { className: "card" },
    ...describeMove(context, move),
    fingerprint &&
      p(
        ...withElements("page-their-fingerprint", {
          fingerprint: h("code", { className: "fingerprint" }, fingerprint),
        }),
      ),
    move.new && label,
    div("row", evidence),
    move.new &&
      h(
        "details",
        {},
        h("summary", {}, t("page-own-app-title")),
        div("stack", ...ownAppSteps(relays, move.old, move.new, urls)),
      ),
  );
}
