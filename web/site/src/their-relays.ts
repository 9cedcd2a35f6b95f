// The follows who write to none of the relays that were asked, and so may have moved unseen.

import { lookUpAll, readNewest } from "coldseal";
import { h, progressBar, setChildren } from "./dom.js";
import { loadMemory, saveMemory } from "./memory.js";
import { isReachable } from "./relay-client.js";
import { AUTHORS_PER_QUERY, normalizeUrls, RelayPool } from "./relay-pool.js";
import { t } from "./text.js";

const RELAYS_PER_PERSON = 2;

export class TheirRelays {
  /** Apart from the visitor's pool, so that they get no follow list and cannot hold one up. */
  private readonly pool = new RelayPool([]);
  /** The write relays of each follow who is not checked yet. */
  private readonly unchecked = new Map<string, string[]>();
  /** The relay that has answered for each of the others. */
  private readonly checkedAt = new Map<string, string>();

  constructor(private readonly relays: RelayPool) {}

  get uncheckedKeys(): string[] {
    return [...this.unchecked.keys()];
  }

  /** The relay that answered for this follow, if it is none of the visitor's. */
  relayOf(key: string): string | undefined {
    return this.checkedAt.get(key);
  }

  /** Reads the follows' relay lists from the relays that may be asked already. */
  async find(follows: string[]): Promise<void> {
    const asked = new Set(this.relays.all.map(({ url }) => url));
    const keys = follows.filter((key) => !this.checkedAt.has(key));
    this.unchecked.clear();
    for (let at = 0; at < keys.length; at += AUTHORS_PER_QUERY) {
      const authors = keys.slice(at, at + AUTHORS_PER_QUERY);
      const lists = await this.relays.queryAll({ kinds: [10002], authors });
      for (const key of authors) {
        const writes = normalizeUrls((await readNewest(key, 10002, lists))?.writes ?? []);
        if (writes.length && !writes.some((url) => asked.has(url)))
          this.unchecked.set(key, writes.filter(isReachable).slice(0, RELAYS_PER_PERSON));
      }
    }
  }

  /**
   * Offers the most used relays, and asks each that is ticked about its own users alone. What they
   * serve is verified and remembered, so the next check has it. Returns false on "Not now".
   */
  async ask(container: HTMLElement): Promise<boolean> {
    const users = new Map<string, string[]>();
    for (const [key, urls] of this.unchecked)
      for (const url of urls) users.set(url, [...(users.get(url) ?? []), key]);
    const count = (url: string): number => users.get(url)?.length ?? 0;
    const urls = [...users.keys()].sort((a, b) => count(b) - count(a));
    if (!(await this.pool.askConsent(container, t("page-their-relays-offer"), urls))) return false;
    const progress = h("progress", { value: 0, max: this.pool.all.length });
    setChildren(container, progressBar(t("page-asking-their-relays"), progress));
    for (const { url, query } of this.pool.all) {
      const keys = users.get(url)?.filter((key) => !this.checkedAt.has(key)) ?? [];
      const options = { query: { ...this.relays.query, [url]: query }, memory: loadMemory() };
      const answers = keys.length ? await lookUpAll(keys, options) : [];
      if (answers[0]) saveMemory(answers[0].memory);
      for (const { key, failed } of answers)
        if (key !== null && !failed.includes(url)) this.checkedAt.set(key, url);
      progress.value++;
    }
    return true;
  }
}
