// Generates lineages, key trees and their timestamps from a seed, with JavaScript libraries alone.

import { createHash } from "node:crypto";
import { ed25519 } from "@noble/curves/ed25519.js";
import { schnorr } from "@noble/curves/secp256k1.js";
import { createKey } from "./programs.js";

const sha256 = (...parts) =>
  createHash("sha256")
    .update(Buffer.concat(parts.map((part) => Buffer.from(part))))
    .digest();
const bytes = (digits) => Buffer.from(digits, "hex");
const hex = (data) => Buffer.from(data).toString("hex");
const number = (value, size) => bytes(value.toString(16).padStart(2 * size, "0"));

const varint = (value) => (value < 128 ? [value] : [(value & 127) | 128, ...varint(value >> 7)]);

/** Mines a block header with one bit of proof of work. */
export function mineHeader(merkleRoot, time) {
  const header = (nonce) =>
    Buffer.concat([
      Buffer.alloc(36),
      merkleRoot,
      number(time, 4).reverse(),
      bytes("ffff7f20"),
      number(nonce, 4),
    ]);
  let nonce = 0;
  while (sha256(sha256(header(nonce)))[31] >= 0x70) nonce++;
  return hex(header(nonce));
}

export const blockHash = (header) => hex(sha256(sha256(bytes(header))).reverse());

/** The OpenTimestamps attestation, in hex, that a proof's message is this block's Merkle root. */
export const blockAttestation = (height) =>
  `000588960d73d71901${hex([varint(height).length, ...varint(height)])}`;

/** A NIP-03 proof that these steps lead from an event to a block. */
export function proofOf(event, height, steps = `f040${event.sig}08`) {
  const preamble = `${hex("\0OpenTimestamps\0\0Proof\0")}bf89e2e884e892940108`;
  return bytes(`${preamble}${event.id}${steps}${blockAttestation(height)}`).toString("base64");
}

export class Scenario {
  events = [];
  headers = {};
  height = 200;
  #drawn = 0;

  constructor(seed, start = 1_700_000_000) {
    Object.assign(this, { seed, start });
  }

  get now() {
    return this.start + 600 * this.height;
  }

  #draw() {
    return sha256(`${this.seed} ${this.#drawn++}`);
  }

  below(limit) {
    return this.#draw().readUInt32BE() % limit;
  }

  pick(items) {
    return items[this.below(items.length)];
  }

  key() {
    return createKey(new Uint8Array(this.#draw()));
  }

  root() {
    const secret = this.#draw();
    return {
      pubkey: hex(ed25519.getPublicKey(secret)),
      sign: (message) => hex(ed25519.sign(message, secret)),
    };
  }

  epoch(root, position, key, previous, proof) {
    const time = this.now;
    const label = `epoch ${position}`;
    const after = previous ? [bytes(previous.pubkey), number(time, 8)] : [Buffer.alloc(40)];
    const message = [
      Buffer.from("coldseal/seal/v1"),
      bytes(root.pubkey),
      bytes(key.pubkey),
      number(position, 4),
      number(time, 8),
      ...after,
      Buffer.from(label),
    ];
    const seal = [
      "seal",
      String(position),
      previous?.pubkey ?? "",
      previous ? String(time) : "",
      root.sign(Buffer.concat(message)),
    ];
    const event = key.sign(30001, time, [
      ["root", root.pubkey],
      ["sig", root.sign(bytes(key.pubkey))],
      ["epoch", label],
      ["d", root.pubkey],
      seal,
    ]);
    const tags = [
      ["e", event.id],
      ["p", key.pubkey],
      ["k", "30001"],
      ["d", root.pubkey],
    ];
    const reposter = this.key();
    const carried = this.add(event, proof);
    this.events.push(reposter.sign(16, time, [...tags, ...carried], JSON.stringify(event)));
    return event;
  }

  /** Adds a root that adopts `old` and rotates to a new key. Returns the new key. */
  move(old, proof) {
    const root = this.root();
    const next = this.key();
    this.epoch(root, 0, old, undefined, proof);
    this.epoch(root, 1, next, old);
    return next;
  }

  link(kind, author, target, proof) {
    const consent =
      kind === 262 ? [] : [["proof", hex(schnorr.sign(bytes(author.pubkey), target.secret))]];
    this.add(author.sign(kind, this.now, [["p", target.pubkey], ...consent]), proof);
  }

  wait(days) {
    this.height += 144 * days;
  }

  /**
   * Adds an event and its timestamp. `proof` is "bound" (commits to the id and signature),
   * "carried" (bound, with its header attached), "id" (commits to the id alone), "junk" (in no
   * block) or undefined. Returns the tags for the event's keepsake, which is its kind-16 repost.
   */
  add(event, proof) {
    const height = (this.height += 10);
    this.events.push(event);
    if (!proof) return [];
    const [id, sig] = [event.id, event.sig].map(bytes);
    const [file, root] =
      proof === "id"
        ? [proofOf(event, height, "08"), sha256(id)]
        : [proofOf(event, height), sha256(id, sig)];
    if (proof !== "junk") this.headers[height] = mineHeader(root, this.now);
    const header = proof === "carried" ? [["header", this.headers[height]]] : [];
    this.events.push(this.key().sign(1040, this.now, [["e", event.id], ...header], file));
    return proof === "carried" ? [["ots", file], ...header] : [];
  }
}

/**
 * A random history: an owner who uses any mix of the schemes, and a thief who signs and timestamps
 * what he likes.
 */
export function randomStory(seed) {
  const scenario = new Scenario(seed);
  const schemes = scenario.below(8);
  const root = scenario.root();
  const ownerKeys = [scenario.key()];
  const thiefKeys = [];
  let master = scenario.key();
  if (schemes & 1)
    scenario.epoch(
      root,
      0,
      ownerKeys[0],
      undefined,
      scenario.pick(["carried", "bound", undefined]),
    );
  if (schemes & 2) scenario.link(260, ownerKeys[0], master, "bound");
  if (schemes & 4)
    scenario.add(
      ownerKeys[0].sign(10050, scenario.now, [
        ["device", ownerKeys[0].pubkey],
        ["dm_key", master.pubkey, "1"],
      ]),
    );
  const rotate = () => {
    const old = ownerKeys.at(-1);
    const next = scenario.key();
    const nextMaster = scenario.key();
    if (schemes & 1) scenario.epoch(root, ownerKeys.length, next, old);
    if (schemes & 2)
      for (const link of [
        [261, master, next],
        [260, next, nextMaster],
        [262, master, old],
      ])
        scenario.link(...link, "bound");
    ownerKeys.push(next);
    master = nextMaster;
  };
  const proof = () => scenario.pick(["carried", "bound", "id", "junk", undefined]);
  const claimWithOwnRoot = () => thiefKeys.push(scenario.move(scenario.pick(ownerKeys), proof()));
  const addOwnMaster = () => {
    const thiefMaster = scenario.key();
    const child = scenario.key();
    const how = proof();
    scenario.link(260, scenario.pick(ownerKeys), thiefMaster, how);
    scenario.link(261, thiefMaster, child, how);
    thiefKeys.push(child);
  };
  for (let acts = scenario.below(5); acts > 0; acts--)
    scenario.pick([rotate, rotate, claimWithOwnRoot, addOwnMaster, () => scenario.wait(31)])();
  const posts = [...ownerKeys, ...thiefKeys].flatMap((key) =>
    [scenario.now + 1, scenario.now - 9000].map((time) => key.sign(1, time)),
  );
  posts.push({ ...posts[0], content: "changed" });
  return {
    events: scenario.events,
    headers: scenario.headers,
    posts,
    identity: scenario.pick(schemes & 1 ? [root, ...ownerKeys] : ownerKeys).pubkey,
  };
}
