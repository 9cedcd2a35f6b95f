// Looks up the active key of one identity, or of many.

import { readIdentity } from "./identity.js";
import { fetchAndJudge, type LookupRequest } from "./fetch-rounds.js";
import { loadJudge, loadJudgeSync, newHandle, plainEvent } from "./judge.js";
import { KEYS_PER_BATCH, relaysHaveNothing } from "./precheck.js";
import { Source } from "./sources.js";
import type { Answer, Event, Memory, Options, Speaks } from "./types.js";

/**
 * Finds the key that speaks for an identity, given as a root, or as a key in hex, npub or nprofile.
 */
export async function lookUp(identity: string, options: Options = {}): Promise<Answer> {
  const { hex, mayBeRoot } = readIdentity(identity);
  const sources = Source.fromOptions(options);
  if (
    hasNoLocalEvidence(sources, options)(hex) &&
    (await relaysHaveNothing(sources, [hex], mayBeRoot, true))
  ) {
    return emptyAnswer(hex, options.memory ?? blankMemory());
  }
  const question: LookupRequest = mayBeRoot
    ? { keys: [], digits: hex, depth: "dated" }
    : { keys: [hex], depth: "dated" };
  return (await lookUpWithJudge(question, sources, options)).answers[0] as Answer;
}

/**
 * Like `lookUp`, for many keys such as a follow list's, in batches. All answers share one memory.
 */
export async function lookUpAll(identities: string[], options: Options = {}): Promise<Answer[]> {
  const keys = identities.map((one) => readIdentity(one).hex);
  const sources = Source.fromOptions(options);
  const unknownKeys = [...new Set(keys)].filter(hasNoLocalEvidence(sources, options));
  let settledCount = 0;
  while (
    settledCount < unknownKeys.length &&
    (await relaysHaveNothing(
      sources,
      unknownKeys.slice(settledCount, settledCount + KEYS_PER_BATCH),
      false,
      true,
    ))
  ) {
    settledCount = Math.min(settledCount + KEYS_PER_BATCH, unknownKeys.length);
    options.onProgress?.(settledCount / keys.length);
  }
  const settled = new Set(unknownKeys.slice(0, settledCount));
  const rest = [...new Set(keys)].filter((key) => !settled.has(key));
  const onProgress = (share: number): void =>
    options.onProgress?.(1 - ((1 - share) * rest.length) / (settledCount + rest.length));
  const { answers, memory } = rest.length
    ? await lookUpWithJudge({ keys: rest, depth: "full" }, sources, { ...options, onProgress })
    : { answers: [], memory: options.memory ?? blankMemory() };
  const byKey = new Map(answers.map((answer) => [answer.key, answer]));
  return keys.map((key) => byKey.get(key) ?? emptyAnswer(key, memory));
}

/**
 * Returns a test of whether relays are the only possible source of evidence about a key: there are
 * relays, no events or choice were given, and the memory does not mention the key.
 */
function hasNoLocalEvidence(
  sources: Source[],
  { events, memory, choice }: Options,
): (key: string) => boolean {
  const remembered = new Set(JSON.stringify(memory ?? {}).match(/[0-9a-f]{64}/g));
  return (key) => sources.length > 0 && !events?.length && !choice && !remembered.has(key);
}

async function lookUpWithJudge(
  question: LookupRequest,
  sources: Source[],
  options: Options,
): Promise<{ answers: Answer[]; memory: Memory }> {
  const judge = await loadJudge();
  const handle = newHandle();
  const { answers, memory } = await fetchAndJudge(judge, handle.number, question, sources, options);
  const speaksFor = (index: number) => (event: Event) =>
    judge("speaks", handle.number, [index, plainEvent(event)]) as Speaks;
  return {
    answers: answers.map((answer, index) => ({ ...answer, memory, speaksFor: speaksFor(index) })),
    memory,
  };
}

function blankMemory(): Memory {
  return { version: 1, records: [], choices: {}, pins: {}, masters: {} };
}

/** The answer for a key about which nothing was found. Such a key speaks for itself. */
function emptyAnswer(key: string, memory: Memory): Answer {
  const speaksFor = (given: Event): Speaks => {
    const event = plainEvent(given);
    if (event.pubkey !== key || !Number.isSafeInteger(event.kind) || Number(event.kind) < 0)
      return "no";
    return loadJudgeSync()?.("newest", 0, [key, event.kind, [event]]) === null ? "no" : "yes";
  };
  return {
    state: "none",
    active: null,
    complete: true,
    certain: true,
    root: null,
    anchor: key,
    scheme: "key",
    epochs: [],
    claims: [],
    contests: [],
    filters: [],
    warnings: [],
    key,
    move: null,
    contested: false,
    chosen: false,
    awaits_dates: false,
    served_by: [],
    failed: [],
    existed_by: null,
    unchecked: false,
    fingerprints: {},
    memory,
    speaksFor,
  };
}
