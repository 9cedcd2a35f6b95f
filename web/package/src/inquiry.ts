// Fetches the events and block headers that the judge asks for, round by round, and returns its
// verdicts.

import { type Judge, plain } from "./judge.js";
import type { Source } from "./sources.js";
import type { Answer, Claim, Filter, Headers, Memory, Options } from "./types.js";

const TOO_MANY_REQUESTS = 429;

export interface Question {
  keys: string[];
  /** Hex digits that may be either a root or a key. */
  digits?: string;
  depth: "moves" | "full" | "dated";
}

export interface Judged {
  answers: Omit<Answer, "memory" | "speaksFor">[];
  memory: Memory;
}

interface Step {
  filter: Filter | null;
  /** A filter that the judge is likely to ask for soon, which can be prefetched. */
  ahead: Filter | null;
  /** The number of batches that this relay has yet to answer. */
  left: number;
}

export async function inquire(
  judge: Judge,
  handle: number,
  question: Question,
  sources: Source[],
  options: Options,
): Promise<Judged> {
  const {
    events = [],
    memory,
    headers,
    minWork,
    now = Date.now() / 1000,
    choice,
    withdraw,
    onProgress,
  } = options;
  judge("begin", handle, {
    ...question,
    relays: sources.map((source) => source.name),
    events: events.map(plain),
    memory,
    choice: choice && pinOf(choice),
    withdrawn: withdraw && pinOf(withdraw),
    now: Math.floor(now),
    fetches_headers: typeof headers === "function",
    min_work: minWork,
  });
  // Later rounds are short, and their number is not known, so each round fills 80% of the remaining
  // progress.
  let done = 0;
  for (
    let round;
    (round = judge("round", handle) as { steps: Step[]; heights: number[] } | null);
  ) {
    const { steps, heights } = round;
    const left = (): number => steps.reduce((sum, step) => sum + step.left, 0);
    const all = left();
    const span = 0.8 * (1 - done);
    const search = async (source: Source, relay: number): Promise<void> => {
      for (let step; (step = steps[relay])?.filter;) {
        const page = source.ask(step.filter);
        if (step.ahead) source.askEarly(step.ahead);
        steps[relay] = judge("page", handle, { relay, ...(await page) }) as Step;
        onProgress?.(done + span * Math.max(0, 1 - left() / all));
      }
    };
    await Promise.all(sources.map(search));
    done += all > 0 ? span : 0;
    for (const height of heights) {
      if (headers) judge("header", handle, { height, ...(await headerAt(headers, height)) });
    }
  }
  onProgress?.(1);
  return judge("judge", handle, question.depth === "moves") as Judged;
}

function pinOf({ key, anchor, master }: Claim): object {
  return master ? { key, master } : { key, root: anchor };
}

async function headerAt(
  headers: Headers,
  height: number,
): Promise<{ header?: string; is_rate_limited: boolean }> {
  try {
    return {
      header: typeof headers === "function" ? await headers(height) : headers[height],
      is_rate_limited: false,
    };
  } catch (error) {
    return {
      is_rate_limited: (error as { status?: unknown } | null)?.status === TOO_MANY_REQUESTS,
    };
  }
}
