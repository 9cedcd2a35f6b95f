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

/** Gives the events that match. It must reject if the answer is not whole. */
export type Query = (filters: Filter[]) => Promise<Iterable<Event>>;

/** Plain JSON. Keep it where no one else can change it: its signatures are not checked again. */
export type Memory = Record<string, unknown>;

/** A Bitcoin block's header, as 160 hex digits. */
export type Headers = Record<number, string> | ((height: number) => Promise<string | undefined>);

export interface Options {
  /** Your relay pool, or a query for each relay by its name, so that one may fail. */
  query?: Query | Record<string, Query>;
  /** Events that you have already. With no `query`, they are taken to be all that there are. */
  events?: Event[];
  /** The `memory` of the last answer. */
  memory?: Memory | null;
  /** For checking timestamps. A table is taken as given, and a function's headers must show work. */
  headers?: Headers;
  /** The user's word that settles a conflict: one of the answer's `claims`. */
  choice?: Claim;
  /** Milliseconds to wait for each query. The default is 15,000. */
  timeout?: number;
  /** Gets the share of the work that is done, from 0 to 1. */
  onProgress?: (share: number) => void;
}

export type Scheme = "lineage" | "tree" | "delegation" | "key";
export type Speaks = "yes" | "no" | "unknown";

export interface Epoch {
  pubkey: string;
  /** A stranger's text. */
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
  /** The time by which it provably existed. */
  existed_by: number | null;
}

/** A key that no longer speaks for its identity. */
export interface Move {
  old: string;
  /** Null if no one key has taken its place. */
  new: string | null;
  root: string | null;
  petname: string | null;
  evidence: string;
  /** With any of these, ask the user before following it. */
  doubts: ("conflict" | "incomplete" | "first-seen" | "unsealed")[];
}

/** The fields of `coldseal-online status --json`, and a few more. */
export interface Answer {
  state: "active" | "none" | "conflict";
  active: { pubkey: string; label: string } | null;
  /** Whether every source was read to its end. */
  complete: boolean;
  /** Whether enough was read for a yes. If not, `active` is only the last key known. */
  certain: boolean;
  root: string | null;
  anchor: string | null;
  scheme: Scheme | null;
  epochs: Epoch[];
  claims: Claim[];
  /** They fetch the identity's whole history. */
  filters: Filter[];
  warnings: string[];
  /** The key that was asked about, unless it was a root. */
  key: string | null;
  /** Where that key has moved, if it has. */
  move: Move | null;
  /** Whether some other claim on the key was set aside. */
  contested: boolean;
  /** By when the key had provably accepted its root. Only `lookUp` finds that. */
  existed_by: number | null;
  /** Whether a timestamp could show that, with `headers`. */
  unchecked: boolean;
  /** For each root that is named here, what people compare. */
  fingerprints: Record<string, string>;
  memory: Memory;
  speaksFor(event: Event): Speaks;
}

export interface FollowCheck {
  /** The keys on the list. */
  follows: string[];
  moves: Move[];
  /** For each move's root, what people compare. Show it when you ask. */
  fingerprints: Record<string, string>;
  warnings: string[];
  memory: Memory;
  /**
   * The list with the moves of these old keys applied, and with `add` on it, or null if that
   * changes nothing. It throws unless the newest list was surely read.
   */
  change(accept: string[], add?: string): Change | null;
}

export interface Change {
  event: UnsignedEvent;
  /** Captions and values, for the user to read first. */
  review: [string, string][];
  /** Keep it once the list is published: these people's later moves then have no doubt. */
  memory: Memory;
  /** Call it just before publishing. It rejects if either `signed` or the relays' list has changed. */
  confirm(signed: Event): Promise<void>;
}

/** What an event says. A profile's words are cut short, and their hidden characters spelled out. */
export interface Reading {
  id: string;
  name: string | null;
  picture: string | null;
  nip05: string | null;
  /** A relay list's write relays. */
  writes: string[];
  follows: string[];
}
