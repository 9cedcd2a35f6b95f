// Looks up the person whom a link names: first on the link's relays, and then on the relays that
// the visitor chooses.

import { type Answer, type Event, lookUp, type Options, readNewest } from "coldseal";
import { npubEncode } from "nostr-tools/nip19";
import { recall, remember } from "./memory.js";
import type { Relays } from "./relays.js";

const RELAYS_PER_LIST = 4;

export class Visit {
  /** The relays that the link's sender did not choose. Empty until the link is checked. */
  readonly independent = new Set<string>();
  /** The link's relays, and those of the person's relay lists. */
  readonly theirs: Set<string>;
  /** Whether anything at all was found that the person has signed. */
  isKnown = false;
  /** The person's relays that were dropped for holding more than could be read. */
  readonly unread = new Set<string>();
  private lastRival: Promise<unknown> = Promise.resolve();
  private readonly rivals = new Map<string, Promise<Answer>>();

  constructor(
    /** A key or a root. */
    public identity: string,
    readonly relays: Relays,
  ) {
    this.theirs = new Set(relays.all.map(({ url }) => url));
  }

  get isChecked(): boolean {
    return this.independent.size > 0;
  }

  /** The judge's answer from every relay that may be contacted so far. */
  async look(wish: Pick<Options, "choice" | "withdraw"> = {}): Promise<Answer> {
    this.rivals.clear();
    const answer = await this.judge(wish);
    if (!this.isChecked) return answer;
    const before = new Set(this.relays.all.map(({ url }) => url));
    const listed = this.relays.add(await this.theirRelays(answer));
    const added = listed.filter((url) => !before.has(url));
    for (const url of listed) this.theirs.add(url);
    const whole = added.length ? await this.judge() : answer;
    if (whole.certain || !answer.certain) return whole;
    // A thief can put his own relay on the relay list, and must not block the check with it.
    for (const url of added.filter((one) => whole.failed.includes(one))) {
      this.relays.drop(url);
      this.unread.add(url);
    }
    return this.judge();
  }

  /** Looks up a claim's root. Lookups run one at a time, since relays allow few queries at once. */
  lineageOf(root: string): Promise<Answer> {
    const ask = (): Promise<Answer> => lookUp(root, { query: this.relays.query, memory: recall() });
    const answer = this.rivals.get(root) ?? (this.lastRival = this.lastRival.then(ask, ask));
    this.rivals.set(root, answer);
    return answer;
  }

  /**
   * Looks up the identity. For a root, the key that the page shows as the old one is then looked
   * up, since a lookup of a root takes that root's own claim on trust.
   */
  private async judge(wish: Options = {}): Promise<Answer> {
    const ask = async (identity: string): Promise<Answer> => {
      const answer = await lookUp(identity, {
        query: this.relays.query,
        memory: recall(),
        ...this.relays.bitcoin.options,
        ...wish,
      });
      remember(answer.memory);
      return answer;
    };
    const answer = await ask(this.identity);
    const old =
      answer.key === null && answer.active && (answer.epochs.at(-2) ?? answer.active).pubkey;
    return old ? ask(npubEncode(old)) : answer;
  }

  /**
   * The write relays in the old key's relay lists, from before and after it was retired, and in the
   * new key's. A link's relay may serve a thief's list, so the newest list on the independent
   * relays counts as well.
   */
  private async theirRelays({ key, active, epochs }: Answer): Promise<string[]> {
    const keys = [...new Set([key, active?.pubkey].flatMap((one) => one ?? []))];
    const gather = async (areIndependent: boolean): Promise<Event[]> => {
      const among = this.relays.all.filter(
        ({ url }) => this.independent.has(url) === areIndependent,
      );
      return keys.length ? this.relays.gather({ kinds: [0, 10002], authors: keys }, among) : [];
    };
    const [independent, linked] = await Promise.all([gather(true), gather(false)]);
    const events = [...independent, ...linked];
    const until = epochs.find(({ pubkey }) => pubkey === key)?.until ?? Infinity;
    const newest = (kind: number, among: Event[]): ReturnType<typeof readNewest>[] =>
      keys.map((one) => readNewest(one, kind, among));
    const inTerm = events.filter((event) => event.created_at < until);
    const lists = await Promise.all(
      [independent, inTerm, events].flatMap((among) => newest(10002, among)),
    );
    this.isKnown = [...lists, ...(await Promise.all(newest(0, events)))].some(Boolean);
    return lists.flatMap((list) => list?.writes.slice(0, RELAYS_PER_LIST) ?? []);
  }
}
