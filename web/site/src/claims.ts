// Rival claims on one key, and the visitor's choice among them.

import type { Answer, Claim, Contest } from "coldseal";
import { npubEncode } from "nostr-tools/nip19";
import { button, type Child, confirm, date, div, fill, h, p, quiet } from "./dom.js";
import type { Scene } from "./scene.js";
import { t } from "./text.js";

const MAX_CLAIMS = 20;

/** The contests that the believed claim has not won by its date, the lost ones first. */
export function unsettled({ contests, anchor }: Answer): Contest[] {
  const open = contests.filter(({ leader }) => leader !== anchor);
  return open.sort((a, b) => Number(a.leader === null) - Number(b.leader === null));
}

/** The keys to which rival claims on the looked-up key have moved. */
export async function rivalKeys({ visit }: Scene, answer: Answer): Promise<string[]> {
  const roots = rivalsOf(answer)
    .slice(0, MAX_CLAIMS)
    .filter(({ master }) => master === null);
  const lineages = await Promise.all(roots.map(({ anchor }) => visit.lineageOf(anchor)));
  const later = lineages.flatMap(({ epochs }) =>
    epochs.slice(epochs.findIndex(({ pubkey }) => pubkey === answer.key) + 1),
  );
  return later
    .map(({ pubkey }) => pubkey)
    .filter((key) => !answer.epochs.some(({ pubkey }) => pubkey === key));
}

export function conflict(scene: Scene, answer: Answer): Child[] {
  const isChoice = new Set(answer.claims.map((claim) => claim.master ?? claim.anchor)).size > 1;
  const cards = cardsOf(answer.claims, (claim, at) => {
    const title = t("page-claim", { number: at + 1 });
    return card(
      scene,
      answer,
      claim,
      title,
      isChoice,
      isChoice && chooser(scene, answer, claim, t("page-choose-claim", { number: at + 1 })),
    );
  });
  return [
    answer.awaits_dates && scene.visit.relays.bitcoin.offer(scene.look),
    p(t(answer.awaits_dates ? "page-conflict" : "page-conflict-after-dates")),
    ...cards,
  ];
}

/** Shows the claim that the visitor chose beside its rivals, if that choice decides the verdict. */
export function ownChoice(scene: Scene, answer: Answer): Child[] {
  const contest = answer.contests.find(({ key }) => key === answer.key);
  const chosen = contest?.claims.find(({ anchor }) => anchor === answer.anchor);
  if (!answer.chosen || !chosen || contest?.leader === answer.anchor) return [];
  const undo = button(t("page-undo-choice"), () => scene.look({ withdraw: chosen }));
  const show = (claim: Claim): HTMLElement =>
    claim === chosen
      ? card(scene, answer, claim, t("page-chosen"), true, undo)
      : card(scene, answer, claim, t("page-rival"), true);
  return cardsOf([chosen, ...rivalsOf(answer)], show);
}

/** Shows the claims on the looked-up key that have lost by their timestamps. */
export function losers(scene: Scene, answer: Answer): Child[] {
  if (!answer.contests.some(({ key, leader }) => key === answer.key && leader === answer.anchor))
    return [];
  return [
    h("h2", {}, t("page-loser-title")),
    p(t("page-loser")),
    ...cardsOf(rivalsOf(answer), (claim) =>
      card(scene, answer, claim, t("page-later-claim"), true),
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

function cardsOf(claims: Claim[], show: (claim: Claim, at: number) => HTMLElement): Child[] {
  const more =
    claims.length > MAX_CLAIMS &&
    quiet(t("page-oldest-claims", { shown: MAX_CLAIMS, claims: claims.length }));
  return [div("pair", ...claims.slice(0, MAX_CLAIMS).map(show)), more];
}

function card(
  { visit, people }: Scene,
  answer: Answer,
  claim: Claim,
  title: string,
  leadsOn: boolean,
  action?: Child,
): HTMLElement {
  const leads = div("stack");
  if (claim.master === null && leadsOn) {
    void visit
      .lineageOf(claim.anchor)
      .then(({ active }) =>
        fill(leads, active && quiet(t("page-leads-to")), active && people.show(active.pubkey)),
      );
  } else {
    fill(leads, quiet(t("page-claims")), people.show(claim.key));
  }
  return div(
    "card",
    h("h2", { className: "caption" }, title),
    quiet(claim.master === null ? t("page-claim-fingerprint") : t("page-claim-master")),
    nameOf(answer, claim),
    p(
      claim.existed_by === null
        ? t("page-age-unproven")
        : t("page-existed-by", { date: date(claim.existed_by) }),
    ),
    leads,
    action,
  );
}

function nameOf({ fingerprints }: Answer, { anchor, master }: Claim): HTMLElement {
  return master === null
    ? h("code", { className: "fingerprint" }, fingerprints[anchor])
    : h("code", {}, npubEncode(master));
}

function chooser({ look }: Scene, answer: Answer, claim: Claim, label: string): HTMLElement {
  const place = div("stack");
  const ask = async (): Promise<void> => {
    const question = [
      p(t("page-is-it-exact")),
      nameOf(answer, claim),
      quiet(t("page-post-does-not-count")),
    ];
    if (await confirm(place, question, t("page-it-is-theirs"))) await look({ choice: claim });
    else fill(place, begin);
  };
  const begin = button(label, ask);
  return fill(place, begin);
}
