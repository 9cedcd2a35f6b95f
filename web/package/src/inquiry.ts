// Fetches what the judge asks for, round by round.

import { type Judge, plain } from "./judge.js";
import type { Source } from "./sources.js";
import type { Answer, Filter, Headers, Memory, Options } from "./types.js";

/** Proofs can name any number of blocks. */
const MAX_HEADERS = 200;

export interface Question {
  keys: string[];
  /** They may be a root or a key. */
  digits?: string;
  depth: "moves" | "full" | "dated";
}

export interface Judged {
  answers: Omit<Answer, "memory" | "speaksFor">[];
  memory: Memory;
}

interface Step {
  filter: Filter | null;
  /** One that is likely to come soon. */
  ahead: Filter | null;
  /** The batches that this relay has yet to answer. */
  left: number;
}

export async function inquire(judge: Judge, handle: number, question: Question, sources: Source[], options: Options): Promise<Judged> {
  const { events = [], memory, headers, choice, onProgress } = options;
  const pin = choice?.master ? { master: choice.master } : { root: choice?.anchor };
  judge("begin", handle, {
    ...question,
    relays: sources.map((source) => source.name),
    events: events.map(plain),
    memory,
    choice: choice && { key: choice.key, ...pin },
  });
  // Later rounds are short, and their number is not known, so each takes most of what is left.
  let [done, blocks] = [0, 0];
  for (let round; (round = judge("round", handle) as { steps: Step[]; heights: number[] } | null); ) {
    const { steps, heights } = round;
    const left = (): number => steps.reduce((sum, step) => sum + step.left, 0);
    const [all, span] = [left(), 0.8 * (1 - done)];
    const search = async (source: Source, relay: number): Promise<void> => {
      for (let step; (step = steps[relay])?.filter; ) {
        const page = source.ask(step.filter);
        if (step.ahead) source.askEarly(step.ahead);
        steps[relay] = judge("page", handle, { relay, ...(await page) }) as Step;
        onProgress?.(done + span * Math.max(0, 1 - left() / all));
      }
    };
    await Promise.all(sources.map(search));
    done += all > 0 ? span : 0;
    for (const height of heights) {
      const isFetched = typeof headers === "function";
      if (!headers || (isFetched && ++blocks > MAX_HEADERS)) break;
      judge("header", handle, { height, header: await headerAt(headers, height), is_fetched: isFetched });
    }
  }
  onProgress?.(1);
  return judge("judge", handle, question.depth === "moves") as Judged;
}

async function headerAt(headers: Headers, height: number): Promise<string | undefined> {
  return typeof headers === "function" ? headers(height).catch(() => undefined) : headers[height];
}
