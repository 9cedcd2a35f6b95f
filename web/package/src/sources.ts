// Wraps the caller's query functions with a timeout, and reports each failure in the judge's
// format.

import { plainEvent } from "./judge.js";
import type { Event, Filter, Options, Query } from "./types.js";

const TIMEOUT = 15_000;
const MAX_PREFETCHED = 4;

export interface Page {
  events: Partial<Event>[];
  /** Whether the relay holds more than it sent, if it said so either way. */
  has_more?: boolean;
  /** Why the relay refused this filter. */
  refused?: string;
  /** Why the relay is unreachable. It is not asked again. */
  failed?: string;
}

export class Source {
  private lastQuerySucceeded = false;
  private mayPrefetch = true;
  private outage?: string;
  private readonly prefetched = new Map<string, Promise<Page | undefined>>();

  constructor(
    readonly name: string,
    private readonly query: Query,
    private readonly timeout: number,
  ) {}

  static fromOptions({ query, timeout = TIMEOUT }: Options): Source[] {
    const named = typeof query === "function" ? { "Your relays": query } : (query ?? {});
    return Object.entries(named).map(([name, one]) => new Source(name, one, timeout));
  }

  /** Sends a filter ahead of time, to save a round trip. If that fails, `ask` sends it again. */
  prefetch(filter: Filter): void {
    const text = JSON.stringify(filter);
    const hasRoom = this.prefetched.size < MAX_PREFETCHED && !this.prefetched.has(text);
    if (this.mayPrefetch && this.lastQuerySucceeded && hasRoom)
      this.prefetched.set(
        text,
        this.fetch(filter).catch(() => undefined),
      );
  }

  /**
   * A rejected query does not say whether the relay refused or is down. It counts as a refusal only
   * if the previous query succeeded.
   */
  async ask(filter: Filter): Promise<Page> {
    if (this.outage !== undefined) return { events: [], failed: this.outage };
    const text = JSON.stringify(filter);
    const prefetched = this.prefetched.get(text);
    this.prefetched.delete(text);
    try {
      const page = (prefetched && (await prefetched)) ?? (await this.fetchOrRetryAlone(filter));
      this.lastQuerySucceeded = true;
      return page;
    } catch (error) {
      const cause =
        (error instanceof Error ? error.message : String(error)).replace(/\p{Cs}/gu, "") ||
        "it failed";
      if (!this.lastQuerySucceeded) return { events: [], failed: (this.outage = cause) };
      this.lastQuerySucceeded = false;
      return { events: [], refused: cause };
    }
  }

  /**
   * A query that fails while prefetches are open may have hit the relay's limit on subscriptions,
   * so it is retried alone, and prefetching stops.
   */
  private async fetchOrRetryAlone(filter: Filter): Promise<Page> {
    try {
      return await this.fetch(filter);
    } catch (error) {
      if (!this.prefetched.size || !this.mayPrefetch) throw error;
      this.mayPrefetch = false;
      await Promise.all(this.prefetched.values());
      return this.fetch(filter);
    }
  }

  private async fetch(filter: Filter): Promise<Page> {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const timedOut = new Promise<never>((_, reject) => {
      timer = setTimeout(() => {
        this.lastQuerySucceeded = false;
        reject(new Error("no answer in time"));
      }, this.timeout);
    });
    try {
      const found = await Promise.race([this.query([filter]), timedOut]);
      const hint = ["more", "finish"].find((one) => found.hints?.includes(one));
      return { events: [...found].map(plainEvent), has_more: hint ? hint === "more" : undefined };
    } finally {
      clearTimeout(timer);
    }
  }
}

/** Sends one filter to every source, once. */
export function askAll(sources: Source[], filter: Filter): Promise<(Page & { relay: string })[]> {
  const ask = async (source: Source): Promise<Page & { relay: string }> => {
    const page = await source.ask(filter);
    return { ...page, relay: source.name, failed: page.failed ?? page.refused };
  };
  return Promise.all(sources.map(ask));
}
