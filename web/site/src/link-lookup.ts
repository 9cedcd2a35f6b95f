// Looks up the person whom a link names: first on the link's relays, and then on the relays that
// the visitor chooses.

import { type Answer, type Event, lookUp, type Options, readNewest } from "coldseal";
import { npubEncode } from "nostr-tools/nip19";
import { loadMemory, saveMemory } from "./memory.js";
import type { RelayPool } from "./relay-pool.js";

const RELAYS_PER_LIST = 4;

export class LinkLookup {
  /** The relays that the link's sender did not choose. Empty until the link is checked. */
  readonly independentRelays = new Set<string>();
  /** The link's relays, and those of the person's relay lists. */
  readonly ownRelays: Set<string>;
  /** Whether anything at all was found that the person has signed. */
  isKnown = false;
  /** The person's relays that were dropped for holding more than could be read. */
  readonly unreadRelays = new Set<string>();
  private rootLookupQueue: Promise<unknown> = Promise.resolve();
  private readonly rootLookups = new Map<string, Promise<Answer>>();

  constructor(
    /** A key or a root. */
    public identity: string,
    readonly relays: RelayPool,
  ) {
    this.ownRelays = new Set(relays.all.map(({ url }) => url));
  }

  get isChecked(): boolean {
    return this.independentRelays.size > 0;
  }

  /** The judge's answer from every relay that may be contacted so far. */
  async run(decision: Pick<Options, "choice" | "withdraw"> = {}): Promise<Answer> {
    this.rootLookups.clear();
    const answer = await this.lookUpIdentity(decision);
    if (!this.isChecked) return answer;
    const before = new Set(this.relays.all.map(({ url }) => url));
    const listed = this.relays.add(await this.fetchWriteRelays(answer));
    const added = listed.filter((url) => !before.has(url));
    for (const url of listed) this.ownRelays.add(url);
    const withListedRelays = added.length ? await this.lookUpIdentity() : answer;
    if (withListedRelays.certain || !answer.certain) return withListedRelays;
    // A thief can put his own relay on the relay list, and must not block the check with it.
    for (const url of added.filter((one) => withListedRelays.failed.includes(one))) {
      this.relays.drop(url);
      this.unreadRelays.add(url);
    }
    return this.lookUpIdentity();
  }

  /** Looks up a claim's root. Lookups run one at a time, since relays allow few queries at once. */
  lookUpRoot(root: string): Promise<Answer> {
    const ask = (): Promise<Answer> =>
      lookUp(root, { query: this.relays.query, memory: loadMemory() });
    const answer =
      this.rootLookups.get(root) ?? (this.rootLookupQueue = this.rootLookupQueue.then(ask, ask));
    this.rootLookups.set(root, answer);
    return answer;
  }

  /**
   * Looks up the identity. For a root, the key that the page shows as the old one is then looked
   * up, since a lookup of a root takes that root's own claim on trust.
   */
  private async lookUpIdentity(decision: Options = {}): Promise<Answer> {
    const ask = async (identity: string): Promise<Answer> => {
      const answer = await lookUp(identity, {
        query: this.relays.query,
        memory: loadMemory(),
        ...this.relays.blockHeaders.options,
        ...decision,
      });
      saveMemory(answer.memory);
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
  private async fetchWriteRelays({ key, active, epochs }: Answer): Promise<string[]> {
    const keys = [...new Set([key, active?.pubkey].flatMap((one) => one ?? []))];
    const gather = async (areIndependent: boolean): Promise<Event[]> => {
      const among = this.relays.all.filter(
        ({ url }) => this.independentRelays.has(url) === areIndependent,
      );
      return keys.length ? this.relays.queryAll({ kinds: [0, 10002], authors: keys }, among) : [];
    };
    const [independent, linked] = await Promise.all([gather(true), gather(false)]);
    const events = [...independent, ...linked];
    const until = epochs.find(({ pubkey }) => pubkey === key)?.until ?? Infinity;
    const newest = (kind: number, among: Event[]): ReturnType<typeof readNewest>[] =>
      keys.map((one) => readNewest(one, kind, among));
    const beforeRetirement = events.filter((event) => event.created_at < until);
    const lists = await Promise.all(
      [independent, beforeRetirement, events].flatMap((among) => newest(10002, among)),
    );
    this.isKnown = [...lists, ...(await Promise.all(newest(0, events)))].some(Boolean);
    return lists.flatMap((list) => list?.writes.slice(0, RELAYS_PER_LIST) ?? []);
  }
}
