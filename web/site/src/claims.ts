// Rival claims on one key, and the visitor's choice among them.

import type { Answer, Claim, Contest } from "coldseal";
import { npubEncode } from "nostr-tools/nip19";
import { conflictHint } from "./address-hint.js";
import {
  button,
  type Child,
  confirm,
  div,
  formatDate,
  h,
  mutedText,
  p,
  setChildren,
} from "./dom.js";
import type { VerdictContext } from "./verdict-context.js";
import { t } from "./text.js";

const MAX_CLAIMS = 20;

/** The contests that the believed claim has not won by its date, the lost ones first. */
export function unsettledContests({ contests, anchor }: Answer): Contest[] {
  const open = contests.filter(({ leader }) => leader !== anchor);
  return open.sort((a, b) => Number(a.leader === null) - Number(b.leader === null));
}

/** The keys to which rival claims on the looked-up key have moved. */
export async function rivalKeys({ lookup }: VerdictContext, answer: Answer): Promise<string[]> {
  const roots = rivalsOf(answer)
    .slice(0, MAX_CLAIMS)
    .filter(({ master }) => master === null);
  const lineages = await Promise.all(roots.map(({ anchor }) => lookup.lookUpRoot(anchor)));
  const later = lineages.flatMap(({ epochs }) =>
    epochs.slice(epochs.findIndex(({ pubkey }) => pubkey === answer.key) + 1),
  );
  return later
    .map(({ pubkey }) => pubkey)
    .filter((key) => !answer.epochs.some(({ pubkey }) => pubkey === key));
}

export function renderConflict(context: VerdictContext, answer: Answer): Child[] {
  const isChoice = new Set(answer.claims.map((claim) => claim.master ?? claim.anchor)).size > 1;
  const cards = claimCards(answer.claims, (claim, at) => {
    const title = t("page-claim", { number: at + 1 });
    return claimCard(
      context,
      answer,
      claim,
      title,
      isChoice,
      isChoice && chooseButton(context, answer, claim, t("page-choose-claim", { number: at + 1 })),
    );
  });
  return [
    answer.awaits_dates && context.lookup.relays.blockHeaders.consentButton(context.refresh),
    p(t(answer.awaits_dates ? "page-conflict" : "page-conflict-after-dates")),
    ...cards,
    conflictHint(context.profiles, answer),
  ];
}

/** Shows the claim that the visitor chose beside its rivals, if that choice decides the verdict. */
export function renderOwnChoice(context: VerdictContext, answer: Answer): Child[] {
  const contest = answer.contests.find(({ key }) => key === answer.key);
  const chosen = contest?.claims.find(({ anchor }) => anchor === answer.anchor);
  if (!answer.chosen || !chosen || contest?.leader === answer.anchor) return [];
  const undo = button(t("page-undo-choice"), () => context.refresh({ withdraw: chosen }));
  const show = (claim: Claim): HTMLElement =>
    claim === chosen
      ? claimCard(context, answer, claim, t("page-chosen"), true, undo)
      : claimCard(context, answer, claim, t("page-rival"), true);
  return claimCards([chosen, ...rivalsOf(answer)], show);
}

/** Shows the claims on the looked-up key that have lost by their timestamps. */
export function renderLostClaims(context: VerdictContext, answer: Answer): Child[] {
  if (!answer.contests.some(({ key, leader }) => key === answer.key && leader === answer.anchor))
    return [];
  return [
    h("h2", {}, t("page-loser-title")),
    p(t("page-loser")),
    ...claimCards(rivalsOf(answer), (claim) =>
      claimCard(context, answer, claim, t("page-later-claim"), true),
    ),
  ];
}

function rivalsOf({ contests, key, anchor }: Answer): Claim[] {
  return (
    contests
      .find((contest) => contest.key === key)
      ?.claims.filter((claim) => claim.anchor !== anchor) ?? []
  );
}

function claimCards(claims: Claim[], show: (claim: Claim, at: number) => HTMLElement): Child[] {
  const more =
    claims.length > MAX_CLAIMS &&
    mutedText(t("page-oldest-claims", { shown: MAX_CLAIMS, claims: claims.length }));
  return [div("pair", ...claims.slice(0, MAX_CLAIMS).map(show)), more];
}

function claimCard(
  { lookup, profiles }: VerdictContext,
  answer: Answer,
  claim: Claim,
  title: string,
  showsActiveKey: boolean,
  action?: Child,
): HTMLElement {
  const keyArea = div("stack");
  if (claim.master === null && showsActiveKey) {
    void lookup
      .lookUpRoot(claim.anchor)
      .then(({ active }) =>
        setChildren(
          keyArea,
          active && mutedText(t("page-leads-to")),
          active && profiles.render(active.pubkey),
        ),
      );
  } else {
    setChildren(keyArea, mutedText(t("page-claims")), profiles.render(claim.key));
  }
  return div(
    "card",
    h("h2", { className: "caption" }, title),
    mutedText(claim.master === null ? t("page-claim-fingerprint") : t("page-claim-master")),
    claimIdentifier(answer, claim),
    p(
      claim.existed_by === null
        ? t("page-age-unproven")
        : t("page-existed-by", { date: formatDate(claim.existed_by) }),
    ),
    keyArea,
    action,
  );
}

function claimIdentifier({ fingerprints }: Answer, { anchor, master }: Claim): HTMLElement {
  return master === null
    ? h("code", { className: "fingerprint" }, fingerprints[anchor])
    : h("code", {}, npubEncode(master));
}

function chooseButton(
  { refresh }: VerdictContext,
  answer: Answer,
  claim: Claim,
  label: string,
): HTMLElement {
  const container = div("stack");
  const ask = async (): Promise<void> => {
    const question = [
      p(t("page-is-it-exact")),
      claimIdentifier(answer, claim),
      mutedText(t("page-post-does-not-count")),
    ];
    if (await confirm(container, question, t("page-it-is-theirs")))
      await refresh({ choice: claim });
    else setChildren(container, startButton);
  };
  const startButton = button(label, ask);
  return setChildren(container, startButton);
}
