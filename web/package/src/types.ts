// The package's public types.

/** Keys and ids are in lower-case hex, and times in Unix seconds. */
export interface UnsignedEvent {
  pubkey: string;
  created_at: number;
  kind: number;
  tags: string[][];
  content: string;
}

export interface Event extends UnsignedEvent {
  id: string;
  sig: string;
}

export interface Filter {
  ids?: string[];
  kinds?: number[];
  authors?: string[];
  since?: number;
  until?: number;
  limit?: number;
  [tag: `#${string}`]: string[] | undefined;
}

/**
 * Returns the events that match. It must reject if the relay failed or refused. The result may have
 * the `hints` that came with the relay's EOSE (NIP-67).
 */
export type Query = (filters: Filter[]) => Promise<Iterable<Event> & { hints?: string[] }>;

/**
 * What earlier lookups verified and the user chose, as plain JSON. Store it where no one else can
 * change it: its signatures are not checked again.
 */
export type Memory = Record<string, unknown>;

/**
 * Bitcoin block headers by height, each as 160 hex digits. If a server rate-limits you, reject with
 * a `status` of 429, so that junk proofs which have used up the limit cast no doubt on the answer.
 */
export type Headers = Record<number, string> | ((height: number) => Promise<string | undefined>);

export interface Options {
  /**
   * One query for your whole relay pool, or one for each relay by name, so that a relay may fail
   * alone.
   */
  query?: Query | Record<string, Query>;
  /** Events that you have already. With no `query`, they are taken to be all that there are. */
  events?: Event[];
  /** The `memory` of the last answer. */
  memory?: Memory | null;
  /**
   * Used to check timestamps. A table is trusted, and a function's headers must show proof of work.
   */
  headers?: Headers;
  /**
   * The zero bits of proof of work that a `headers` function's results must show. The default is
   * 75.
   */
  minWork?: number;
  /** The present time, from which a claim with no timestamp counts. The default is the clock's. */
  now?: number;
  /** The claim that the user chose to settle a conflict or a contest: one of its `claims`. */
  choice?: Claim;
  /** Withdraws an earlier `choice`. */
  withdraw?: Claim;
  /** Milliseconds to wait for each query. The default is 15,000. */
  timeout?: number;
  /** Called with the fraction of the work that is done, from 0 to 1. */
  onProgress?: (share: number) => void;
}

export type Scheme = "lineage" | "tree" | "delegation" | "key";
export type Speaks = "yes" | "no" | "unknown";

export interface Epoch {
  pubkey: string;
  /** Untrusted text. */
  label: string;
  position: number | null;
  created_at: number;
  until: number | null;
  in_conflict: boolean;
}

/** One party to a conflict. */
export interface Claim {
  anchor: string;
  scheme: Scheme;
  key: string;
  master: string | null;
  /** The time by which the claim provably existed. */
  existed_by: number | null;
}

/** The claims on one of an identity's keys, when the identity is believed in spite of a rival. */
export interface Contest {
  key: string;
  /** Oldest first. */
  claims: Claim[];
  /** The anchor that came first, if the timestamps show one. It may be a rival's. */
  leader: string | null;
}

/** A key that no longer speaks for its identity or, in a follow check, one that is contested. */
export interface Move {
  old: string;
  /** Null if no one key has taken its place. */
  new: string | null;
  root: string | null;
  petname: string | null;
  evidence: string;
  /** This key, an earlier one or the new one, if it has a rival claim that the user should know of. */
  contested: string | null;
  /** False if the key is listed only because it is contested, or if no claim is believed. */
  moved: boolean;
  /** If there are any doubts, ask the user before following the move. */
  doubts: ("conflict" | "incomplete" | "first-seen" | "unsealed")[];
}

/** The fields of `coldseal-online status --json`, and a few more. */
export interface Answer {
  state: "active" | "none" | "conflict";
  active: { pubkey: string; label: string } | null;
  /** Whether every source was read to its end. */
  complete: boolean;
  /**
   * Whether enough was read for `speaksFor` to say yes. If not, `active` is only the last key
   * known.
   */
  certain: boolean;
  root: string | null;
  anchor: string | null;
  scheme: Scheme | null;
  epochs: Epoch[];
  /** The parties to a conflict, oldest first. */
  claims: Claim[];
  contests: Contest[];
  /** Filters that fetch the identity's whole history. */
  filters: Filter[];
  warnings: string[];
  /** The key that was asked about, unless it was a root. */
  key: string | null;
  /** Where that key has moved, if it has. */
  move: Move | null;
  /** Whether some other claim on the key was set aside. */
  contested: boolean;
  /** Whether the answer rests on the user's own choice. */
  chosen: boolean;
  /** Whether `headers` might show which of the rival claims came first. */
  awaits_dates: boolean;
  /** The names of the queries that returned the lineage. */
  served_by: string[];
  /** The names of the queries that did not answer in full. */
  failed: string[];
  /** The time by which the key had provably accepted its root. Only `lookUp` sets it. */
  existed_by: number | null;
  /** Whether there is a timestamp that could give `existed_by`, if checked with `headers`. */
  unchecked: boolean;
  /** The fingerprint of each root in this answer, for people to compare. */
  fingerprints: Record<string, string>;
  memory: Memory;
  speaksFor(event: Event): Speaks;
}

export interface FollowCheck {
  /** The keys on the list. */
  follows: string[];
  /** The list's date. Show it, so that the user can notice a list that is outdated. */
  created_at: number;
  moves: Move[];
  /** The fingerprint of each move's root, for people to compare. Show it when you ask the user. */
  fingerprints: Record<string, string>;
  warnings: string[];
  /** Whether `headers` might settle a follow's conflict. */
  awaits_dates: boolean;
  memory: Memory;
  /**
   * Builds a follow list that applies the moves of the old keys in `accept`, includes `add` and
   * omits `remove`. Returns null if nothing would change. Throws unless the newest list was surely
   * read.
   */
  change(accept: string[], add?: string, remove?: string[]): Change | null;
}

export interface Change {
  event: UnsignedEvent;
  /** Captions and values, for the user to read first. */
  review: [string, string][];
  /**
   * Store this memory once the list is published: these people's later moves then have no doubt.
   */
  memory: Memory;
  /**
   * Call just before publishing. Rejects if `signed` differs from `event`, or the relays' list has
   * changed.
   */
  confirm(signed: Event): Promise<void>;
}

/**
 * A parsed event. A profile's texts are truncated, and their invisible characters are spelled out,
 * except for the joiners that a name needs.
 */
export interface Reading {
  id: string;
  name: string | null;
  picture: string | null;
  nip05: string | null;
  /** A relay list's write relays. */
  writes: string[];
  follows: string[];
}
