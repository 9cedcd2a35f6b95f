// Fetches the events and block headers that the judge asks for, round by round, and returns its
// verdicts.

import { type Judge, plainEvent } from "./judge.js";
import type { Source } from "./sources.js";
import type { Answer, Claim, Filter, Headers, Memory, Options } from "./types.js";

const TOO_MANY_REQUESTS = 429;

export interface LookupRequest {
  keys: string[];
  /** Hex digits that may be either a root or a key. */
  digits?: string;
  depth: "moves" | "full" | "dated";
}

export interface Verdicts {
  answers: Omit<Answer, "memory" | "speaksFor">[];
  memory: Memory;
}

interface RelayStep {
  /** The next filter, and those that the judge is likely to ask for soon. */
  filters: Filter[];
  /** The number of batches that this relay has yet to answer. */
  left: number;
}

export async function fetchAndJudge(
  judge: Judge,
  handle: number,
  request: LookupRequest,
  sources: Source[],
  options: Options,
): Promise<Verdicts> {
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
    ...request,
    relays: sources.map((source) => source.name),
    events: events.map(plainEvent),
    memory,
    choice: choice && pinOf(choice),
    withdrawn: withdraw && pinOf(withdraw),
    now: Math.floor(now),
    fetches_headers: typeof headers === "function",
    min_work: minWork,
  });
  // Later rounds are short, and their number is not known, so each round fills 80% of the remaining
  // progress.
  let progress = 0;
  for (
    let round;
    (round = judge("round", handle) as { steps: RelayStep[]; heights: number[] } | null);
  ) {
    const { steps, heights } = round;
    const batchesLeft = (): number => steps.reduce((sum, step) => sum + step.left, 0);
    const totalBatches = batchesLeft();
    const roundShare = 0.8 * (1 - progress);
    const search = async (source: Source, relay: number): Promise<void> => {
      for (;;) {
        const [next, ...ahead] = steps[relay]?.filters ?? [];
        if (!next) return;
        const page = source.ask(next);
        for (const filter of ahead) source.prefetch(filter);
        steps[relay] = judge("page", handle, { relay, ...(await page) }) as RelayStep;
        onProgress?.(progress + roundShare * Math.max(0, 1 - batchesLeft() / totalBatches));
      }
    };
    await Promise.all(sources.map(search));
    progress += totalBatches > 0 ? roundShare : 0;
    for (const height of heights) {
      if (headers) judge("header", handle, { height, ...(await headerAt(headers, height)) });
    }
  }
  onProgress?.(1);
  return judge("judge", handle, request.depth === "moves") as Verdicts;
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
