// Looks up the active key of one identity, or of many.

import { readIdentity } from "./identity.js";
import { inquire, type Question } from "./inquiry.js";
import { judgeAtHand, newHandle, openJudge, plain } from "./judge.js";
import { BATCH, isQuiet } from "./opening.js";
import { Source } from "./sources.js";
import type { Answer, Event, Memory, Options, Speaks } from "./types.js";

/**
 * Finds the key that speaks for an identity, given as a root, or as a key in hex, npub or nprofile.
 */
export async function lookUp(identity: string, options: Options = {}): Promise<Answer> {
  const { hex, mayBeRoot } = readIdentity(identity);
  const sources = Source.all(options);
  if (isUnheardOf(sources, options)(hex) && (await isQuiet(sources, [hex], mayBeRoot, true))) {
    return bare(hex, options.memory ?? blankMemory());
  }
  const question: Question = mayBeRoot
    ? { keys: [], digits: hex, depth: "dated" }
    : { keys: [hex], depth: "dated" };
  return (await judged(question, sources, options)).answers[0] as Answer;
}

/**
 * Like `lookUp`, for many keys such as a follow list's, in batches. All answers share one memory.
 */
export async function lookUpAll(identities: string[], options: Options = {}): Promise<Answer[]> {
  const keys = identities.map((one) => readIdentity(one).hex);
  const sources = Source.all(options);
  const unheardOf = [...new Set(keys)].filter(isUnheardOf(sources, options));
  let quiet = 0;
  while (
    quiet < unheardOf.length &&
    (await isQuiet(sources, unheardOf.slice(quiet, quiet + BATCH), false, true))
  ) {
    quiet = Math.min(quiet + BATCH, unheardOf.length);
    options.onProgress?.(quiet / keys.length);
  }
  const settled = new Set(unheardOf.slice(0, quiet));
  const rest = [...new Set(keys)].filter((key) => !settled.has(key));
  const onProgress = (share: number): void =>
    options.onProgress?.(1 - ((1 - share) * rest.length) / (quiet + rest.length));
  const { answers, memory } = rest.length
    ? await judged({ keys: rest, depth: "full" }, sources, { ...options, onProgress })
    : { answers: [], memory: options.memory ?? blankMemory() };
  const byKey = new Map(answers.map((answer) => [answer.key, answer]));
  return keys.map((key) => byKey.get(key) ?? bare(key, memory));
}

/**
 * Returns a test of whether relays are the only possible source of evidence about a key: there are
 * relays, no events or choice were given, and the memory does not mention the key.
 */
function isUnheardOf(
  sources: Source[],
  { events, memory, choice }: Options,
): (key: string) => boolean {
  const remembered = new Set(JSON.stringify(memory ?? {}).match(/[0-9a-f]{64}/g));
  return (key) => sources.length > 0 && !events?.length && !choice && !remembered.has(key);
}

async function judged(
  question: Question,
  sources: Source[],
  options: Options,
): Promise<{ answers: Answer[]; memory: Memory }> {
  const judge = await openJudge();
  const handle = newHandle();
  const { answers, memory } = await inquire(judge, handle.number, question, sources, options);
  const speaksFor = (place: number) => (event: Event) =>
    judge("speaks", handle.number, [place, plain(event)]) as Speaks;
  return {
    answers: answers.map((answer, place) => ({ ...answer, memory, speaksFor: speaksFor(place) })),
    memory,
  };
}

function blankMemory(): Memory {
  return { version: 1, records: [], choices: {}, pins: {}, masters: {} };
}

/** The answer for a key about which nothing was found. Such a key speaks for itself. */
function bare(key: string, memory: Memory): Answer {
  const speaksFor = (given: Event): Speaks => {
    const event = plain(given);
    if (event.pubkey !== key || !Number.isSafeInteger(event.kind) || Number(event.kind) < 0)
      return "no";
    return judgeAtHand()?.("newest", 0, [key, event.kind, [event]]) === null ? "no" : "yes";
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
