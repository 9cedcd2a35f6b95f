// The page's section that checks everyone whom the visitor follows.

import type { FollowCheck, Move } from "coldseal";
import { button, type Child, div, h, mutedText, notice, p, showAndFocus, textForm } from "./dom.js";
import { checkFollowList, publishChange, readOwnList } from "./follow-list.js";
import { keyOf, readAccount } from "./link.js";
import { saveMemory } from "./memory.js";
import { describeMove, isTicked, moveCard, type MoveContext } from "./move-card.js";
import { findOwnRelays } from "./own-relays.js";
import { Profiles } from "./profiles.js";
import type { RelayPool } from "./relay-pool.js";
import { runWithRetry } from "./retry.js";
import { availableSigner, connectSignerApp } from "./signer.js";
import { t } from "./text.js";
import { TheirRelays } from "./their-relays.js";

export function checkFollowsSection(relays: RelayPool): HTMLElement {
  const container = div("stack");
  const begin = async (text: string): Promise<void> =>
    new EveryoneCheck(container, relays, keyOf(await readAccount(text))).run();
  const form = textForm(t("page-your-npub"), "npub1…", t("page-check-everyone"), begin);
  return h("section", {}, h("h2", {}, t("page-everyone-title")), form, container);
}

class EveryoneCheck implements MoveContext {
  readonly ticks = new Map<string, boolean>();
  profiles: Profiles;
  private readonly theirRelays: TheirRelays;

  constructor(
    private readonly container: HTMLElement,
    readonly relays: RelayPool,
    private readonly visitor: string,
  ) {
    this.profiles = new Profiles(relays);
    this.theirRelays = new TheirRelays(relays);
  }

  /** Checks everyone, and shows the results. */
  run(): Promise<void> {
    const { container, relays, visitor } = this;
    return runWithRetry(container, relays, async () => {
      if (!(await findOwnRelays(container, relays, visitor, false))) return;
      const check = await checkFollowList(container, relays, visitor);
      await this.theirRelays.find(check.follows);
      this.profiles = new Profiles(relays);
      showAndFocus(container, ...this.results(check));
    });
  }

  private results(check: FollowCheck): Child[] {
    const { moves, warnings, fingerprints, awaits_dates } = check;
    const { relays, theirRelays } = this;
    const unchecked = theirRelays.uncheckedKeys.filter((key) =>
      moves.every(({ old }) => old !== key),
    );
    this.profiles.prefetch(moves.flatMap((move) => [move.old, move.new ?? move.old]));
    const card = (move: Move): HTMLElement =>
      moveCard(this, move, fingerprints[move.root ?? ""], theirRelays.relayOf(move.old));
    const cards = new Map(moves.map((move) => [move, card(move)]));
    const outcome = div("stack");
    const update = button(
      t("page-follow-ticked"),
      () => runWithRetry(outcome, relays, () => this.followTicked(outcome, cards)),
      awaits_dates ? "wide" : "primary wide",
    );
    return [
      h("p", { className: "name" }, summary(check, unchecked.length)),
      warnings.length > 0 &&
        notice(
          "warning",
          p(t("page-everyone-incomplete")),
          ...warnings.map((one) => mutedText(one)),
        ),
      unchecked.length > 0 && this.uncheckedNotice(unchecked),
      awaits_dates && relays.blockHeaders.consentButton(() => this.run()),
      moves.length > 0 && h("ul", {}, ...cards.values()),
      moves.some((move) => move.new) && div("stack", update, outcome),
    ];
  }

  private uncheckedNotice(keys: string[]): HTMLElement {
    const consent = div("stack");
    const ask = (): Promise<void> =>
      runWithRetry(consent, this.relays, async () => {
        if (await this.theirRelays.ask(consent)) await this.run();
      });
    const names = div("stack");
    const showNames = (): void => {
      this.profiles.prefetch(keys);
      names.replaceChildren(...keys.map((key) => this.profiles.render(key)));
    };
    return notice(
      "warning",
      p(t("page-unchecked-follows", { people: keys.length })),
      h("details", { ontoggle: showNames }, h("summary", {}, t("page-who")), names),
      div("row", button(t("page-ask-theirs"), ask)),
      consent,
    );
  }

  /** Reads the list anew each time, since it may have changed, as by an earlier press. */
  private async followTicked(outcome: HTMLElement, cards: Map<Move, HTMLElement>): Promise<void> {
    const ticked = [...cards.keys()].filter((move) => isTicked(this, move));
    if (!ticked.length) throw new Error(t("page-nothing-ticked"));
    const signer = availableSigner() ?? (await connectSignerApp(outcome, this.relays));
    if (!signer) return;
    if ((await signer.getPublicKey()) !== this.visitor) throw new Error(t("page-other-account"));
    const list = await readOwnList(
      outcome,
      this.relays,
      signer,
      ticked.map(({ old }) => old),
    );
    if (!list) return;
    const { follows, moves } = list.check;
    const due = ticked.filter(({ old }) => follows.includes(old));
    const present = moves.filter((move) =>
      due.some(({ old, new: next }) => old === move.old && next === move.new),
    );
    if (present.length < due.length) throw new Error(t("page-moves-changed"));
    const change = list.check.change(present.map(({ old }) => old));
    if (change) {
      const review = present.flatMap((move) => describeMove(this, move));
      if (!(await publishChange(outcome, list, change, review))) return;
      saveMemory(change.memory);
    } else {
      showAndFocus(outcome, notice("good", p(t("page-following-these-already"))));
    }
    for (const move of ticked) {
      cards
        .get(move)
        ?.querySelector(".tick")
        ?.replaceWith(notice("good", p(t("page-followed"))));
      cards.delete(move);
    }
  }
}

function summary({ follows, moves }: FollowCheck, unchecked: number): string {
  const moved = moves.filter((move) => move.moved).length;
  const contested = moves.length - moved;
  return [
    t("page-follows", { people: follows.length }),
    t(unchecked && !moved ? "page-follows-none-seen" : "page-follows-moved", { moved }),
    ...(contested ? [t("page-follows-contested", { contested })] : []),
  ].join(" ");
}
