// Wraps the caller's query functions with a timeout, and reports each failure in the judge's
// format.

import { plain } from "./judge.js";
import type { Event, Filter, Options, Query } from "./types.js";

const TIMEOUT = 15_000;

export interface Page {
  events: Partial<Event>[];
  /** Why the relay refused this filter. */
  refused?: string;
  /** Why the relay is unreachable. It is not asked again. */
  failed?: string;
}

export class Source {
  private hasJustAnswered = false;
  private mayAskEarly = true;
  private outage?: string;
  private readonly early = new Map<string, Promise<Partial<Event>[] | undefined>>();

  constructor(
    readonly name: string,
    private readonly query: Query,
    private readonly timeout: number,
  ) {}

  static all({ query, timeout = TIMEOUT }: Options): Source[] {
    const named = typeof query === "function" ? { "Your relays": query } : (query ?? {});
    return Object.entries(named).map(([name, one]) => new Source(name, one, timeout));
  }

  /** Sends a filter ahead of time, to save a round trip. If that fails, `ask` sends it again. */
  askEarly(filter: Filter): void {
    const text = JSON.stringify(filter);
    if (this.mayAskEarly && this.hasJustAnswered && !this.early.has(text))
      this.early.set(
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
    const early = this.early.get(text);
    this.early.delete(text);
    try {
      const events = (early && (await early)) ?? (await this.fetchInTurn(filter));
      this.hasJustAnswered = true;
      return { events };
    } catch (error) {
      const cause =
        (error instanceof Error ? error.message : String(error)).replace(/\p{Cs}/gu, "") ||
        "it failed";
      if (!this.hasJustAnswered) return { events: [], failed: (this.outage = cause) };
      this.hasJustAnswered = false;
      return { events: [], refused: cause };
    }
  }

  /**
   * A query that fails while prefetches are open may have hit the relay's limit on subscriptions,
   * so it is retried alone, and prefetching stops.
   */
  private async fetchInTurn(filter: Filter): Promise<Partial<Event>[]> {
    try {
      return await this.fetch(filter);
    } catch (error) {
      if (!this.early.size || !this.mayAskEarly) throw error;
      this.mayAskEarly = false;
      await Promise.all(this.early.values());
      return this.fetch(filter);
    }
  }

  private async fetch(filter: Filter): Promise<Partial<Event>[]> {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const silence = new Promise<never>((_, reject) => {
      timer = setTimeout(() => {
        this.hasJustAnswered = false;
        reject(new Error("no answer in time"));
      }, this.timeout);
    });
    try {
      return [...(await Promise.race([this.query([filter]), silence]))].map(plain);
    } finally {
      clearTimeout(timer);
    }
  }
}

/** Sends one filter to every source, once. */
export function askAll(sources: Source[], filter: Filter): Promise<(Page & { relay: string })[]> {
  const ask = async (source: Source): Promise<Page & { relay: string }> => {
    const { events, refused, failed } = await source.ask(filter);
    return { relay: source.name, events, failed: failed ?? refused };
  };
  return Promise.all(sources.map(ask));
}
