// The verdict on the person whom the link names.

import { type Answer, type Claim, lookUp, type Options } from "coldseal";
import { npubEncode } from "nostr-tools/nip19";
import { busy, button, type Child, date, div, fill, h, mark, p, problem, quiet } from "./dom.js";
import { dateButtons, evidence, type Visit } from "./evidence.js";
import { followButton } from "./follow.js";
import { keyOf, type Link } from "./link.js";
import { recall, remember } from "./memory.js";
import { People } from "./people.js";
import { type Relays, WELL_KNOWN } from "./relays.js";

const MAX_CLAIMS = 20;
const UNKNOWN = "We could not find out";

export function person(link: Link, relays: Relays): HTMLElement {
  const place = div("stack");
  let headers: Options["headers"];

  const askMore = async (why: string): Promise<void> => {
    const offer = div("stack");
    fill(place, h("h1", {}, "Where shall we look?"), offer);
    await relays.offer(offer, why, WELL_KNOWN, true);
    await look();
  };
  const askOthers = (): Promise<void> => askMore("These are well-known public relays.");
  const more = (): HTMLElement => div("row", button("Try again", () => look()), button("Ask other relays", askOthers));

  const look = async (choice?: Claim): Promise<void> => {
    fill(place, h("h1", {}, "Has this person moved?"), busy("Asking the relays…"));
    try {
      const answer = await lookUp(link.identity, { query: relays.query, memory: recall(), headers, choice });
      remember(answer.memory);
      const checkDates = (given: Options["headers"]): void => {
        headers = given;
        void look();
      };
      const visit = { relays, people: new People(relays), hasCheckedDates: headers !== undefined, askOthers, checkDates };
      const [title, ...body] = tell(visit, answer, look, more);
      const [heading, pictures] = [h("h1", { tabIndex: -1 }, title), div("stack")];
      const verdict = h("section", {}, heading, ...body, pictures, details(relays, answer));
      Object.assign(verdict.dataset, { state: answer.state, certain: String(answer.certain) });
      fill(place, verdict);
      heading.focus({ preventScroll: true });
      fill(pictures, await visit.people.offerPictures());
    } catch (error) {
      fill(place, h("h1", {}, UNKNOWN), problem(error), more());
    }
  };

  try {
    keyOf(link);
    void (relays.all.length ? look() : askMore("This link names no relay, which is where Nostr keeps things. These are well-known public ones."));
  } catch (error) {
    fill(place, h("h1", {}, "This link is damaged"), problem(error));
  }
  return place;
}

/** A title, and what stands below it. */
function tell(visit: Visit, answer: Answer, choose: (claim: Claim) => unknown, more: () => HTMLElement): [string, ...Child[]] {
  const { relays, people } = visit;
  const old = answer.key ?? answer.epochs.at(-2)?.pubkey;
  const key = answer.key === null ? answer.active?.pubkey : answer.move ? answer.move.new : answer.key;
  people.seek([old, key].flatMap((one) => one ?? []));
  const card = (title: string, one: string, className = "card"): HTMLElement => div(className, h("h2", { className: "caption" }, title), people.show(one));

  if (answer.state === "conflict") return ["Two parties claim this account", answer.key !== null && card("The account", answer.key), ...conflict(visit, answer, choose)];
  if (!answer.certain) return [UNKNOWN, ...whyNot(relays), more()];
  if (!key) return [UNKNOWN, p(old ? "This key was retired, and no one key has taken its place." : "These relays know nothing of this account."), more()];
  if (old === undefined || old === key) {
    const asked = answer.complete ? "" : " Not every relay answered, though.";
    return ["This person has not moved", p(`These relays show no newer key than this one.${asked}`), card("Their key", key), more()];
  }
  return [
    "This person has moved to a new key",
    div("pair", card("Old key", old), card("New key", key, "card new")),
    quiet("What the old key posts from now on is not theirs."),
    followButton(relays, answer, key),
    evidence(visit, answer, old, key),
  ];
}

function whyNot(relays: Relays): HTMLElement[] {
  const failed = relays.all.filter((relay) => relay.trouble !== undefined);
  if (!relays.all.length) return [p("No relay was asked.")];
  if (failed.length < relays.all.length) return [p("A relay holds more about this account than can be read, which could hide a move.")];
  return [p("No relay answered in full."), ...failed.map(({ url, trouble = "" }) => mark("warning", p(`${url}: ${trouble}.`)))];
}

function conflict(visit: Visit, answer: Answer, choose: (claim: Claim) => unknown): Child[] {
  const anchors = new Set(answer.claims.map((claim) => claim.master ?? claim.anchor));
  const show = (claim: Claim, at: number): HTMLElement => {
    const leads = div("stack");
    if (claim.master === null && anchors.size > 1) {
      void lookUp(claim.anchor, { query: visit.relays.query }).then(({ active }) => fill(leads, active && quiet("It leads to"), active && visit.people.show(active.pubkey)));
    } else {
      fill(leads, quiet("It claims"), visit.people.show(claim.key));
    }
    return div(
      "card",
      h("h2", { className: "caption" }, `Claim ${at + 1}`),
      quiet(claim.master === null ? "Its recovery key's fingerprint" : "Its recovery key"),
      claim.master === null ? h("code", { className: "fingerprint" }, answer.fingerprints[claim.anchor]) : h("code", {}, npubEncode(claim.master)),
      p(claim.existed_by === null ? "Its age is not proven." : `It provably existed by ${date(claim.existed_by)}.`),
      leads,
      anchors.size > 1 && button(`The owner says claim ${at + 1} is theirs`, () => choose(claim)),
    );
  };
  return [
    p("One may be a thief, and this page picks none. Ask the owner which is theirs, in a way that a thief of their Nostr key could not answer. Until then, follow none."),
    div("pair", ...answer.claims.slice(0, MAX_CLAIMS).map(show)),
    answer.claims.length > MAX_CLAIMS && quiet(`There are ${answer.claims.length} claims in all.`),
    answer.claims.some((claim) => claim.existed_by === null) && mark("open", p("A timestamp, if there is one, shows a claim's age. Checking it takes a Bitcoin server."), dateButtons(visit)),
  ];
}

function details(relays: Relays, { warnings }: Answer): HTMLElement {
  const asked = quiet(`Relays asked: ${relays.all.map(({ url }) => url).join(", ") || "none"}`);
  return h("details", {}, h("summary", {}, "Technical details"), div("stack", asked, ...warnings.map((warning) => quiet(warning))));
}
