// A toy account, and a relay that is part of the page.

import { type Filter, matchFilters } from "nostr-tools/filter";
import { npubEncode } from "nostr-tools/nip19";
import { type Event, generateSecretKey, getPublicKey } from "nostr-tools/pure";
import { toys } from "./keys.js";
import { call } from "./module.js";
import { answer } from "./own-key.js";
import { type Wire, world } from "./world.js";

const RELAYS = ["wss://one.practice.invalid", "wss://two.practice.invalid"];
const DAY = 86_400;
const events = new Map<string, Event>();

function toyRelay(url: string): Wire {
  const wire = new EventTarget();
  const tell = (event: globalThis.Event): unknown => setTimeout(() => wire.dispatchEvent(event));
  const say = (...message: unknown[]): unknown => tell(new MessageEvent("message", { data: JSON.stringify(message) }));
  const send = (text: string): void => {
    const [verb, subject, ...filters] = JSON.parse(text) as [string, Event, ...Filter[]];
    if (verb === "EVENT") {
      events.set(subject.id, subject);
      say("OK", subject.id, true, "");
    } else if (verb === "REQ") {
      for (const event of events.values()) if (matchFilters(filters, event)) say("EVENT", subject, event);
      say("EOSE", subject, ["finish"]);
    }
  };
  tell(new globalThis.Event(RELAYS.includes(new URL(url).origin) ? "open" : "close"));
  return Object.assign(wire, { send, close: () => undefined }) as Wire;
}

function newKey(): string {
  const secret = generateSecretKey();
  const pubkey = getPublicKey(secret);
  toys.set(pubkey, { pubkey, call: (method, parameters) => Promise.resolve(answer(secret, method, parameters)) });
  return pubkey;
}

async function post(key: string, age: number, kind: number, content: string, tags: string[][] = []): Promise<void> {
  const created_at = Math.floor(Date.now() / 1000) - age;
  const event = JSON.parse((await toys.get(key)?.call("sign_event", [JSON.stringify({ kind, created_at, tags, content })])) ?? "{}") as Event;
  events.set(event.id, event);
}

export async function begin(): Promise<void> {
  const key = newKey();
  world.connect = toyRelay;
  world.toy = { npub: npubEncode(key), newKey, playTheThief: (stolen) => post(stolen, 0, 1, "Send me money! (This is the toy thief.)") };
  await post(key, 3 * DAY, 0, '{"name":"Toy account"}');
  await post(key, 3 * DAY, 3, "", [["p", getPublicKey(generateSecretKey())]]);
  await post(key, DAY, 1, "Good morning");
  for (const add of RELAYS) await call("relays", { add });
}
