// The caller's queries, with a time limit, and with each failure put as the judge takes it.

import { plain } from "./judge.js";
import type { Event, Filter, Options, Query } from "./types.js";

const TIMEOUT = 15_000;

export interface Page {
  events: Partial<Event>[];
  /** It would not answer this filter. */
  refused?: string;
  /** It is out of reach, and is not asked again. */
  failed?: string;
}

export class Source {
  private hasJustAnswered = false;
  private outage?: string;

  constructor(
    readonly name: string,
    private readonly query: Query,
    private readonly timeout: number,
  ) {}

  static all({ query, timeout = TIMEOUT }: Options): Source[] {
    const named = typeof query === "function" ? { "Your relays": query } : (query ?? {});
    return Object.entries(named).map(([name, one]) => new Source(name, one, timeout));
  }

  /** A rejection does not say which it is, so it counts as a refusal only just after an answer. */
  async ask(filter: Filter): Promise<Page> {
    if (this.outage !== undefined) return { events: [], failed: this.outage };
    let timer: ReturnType<typeof setTimeout> | undefined;
    const silence = new Promise<never>((_, reject) => {
      timer = setTimeout(() => {
        this.hasJustAnswered = false;
        reject(new Error("no answer in time"));
      }, this.timeout);
    });
    try {
      const events = [...(await Promise.race([this.query([filter]), silence]))].map(plain);
      this.hasJustAnswered = true;
      return { events };
    } catch (error) {
      const cause = (error instanceof Error ? error.message : String(error)).replace(/\p{Cs}/gu, "") || "it failed";
      if (!this.hasJustAnswered) return { events: [], failed: (this.outage = cause) };
      this.hasJustAnswered = false;
      return { events: [], refused: cause };
    } finally {
      clearTimeout(timer);
    }
  }
}

/** Asks every source the same, once. */
export function askAll(sources: Source[], filter: Filter): Promise<(Page & { relay: string })[]> {
  const ask = async (source: Source): Promise<Page & { relay: string }> => {
    const { events, refused, failed } = await source.ask(filter);
    return { relay: source.name, events, failed: failed ?? refused };
  };
  return Promise.all(sources.map(ask));
}
