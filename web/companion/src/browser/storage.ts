// Stores the companion's data in IndexedDB. Data that cannot be written stays in memory, and is
// retried with the next write.

import type { Changes, Saved } from "../types.js";

const WRITE_TIMEOUT = 5000;
const STORES = ["tables", "copy", "archive"] as const;

type Stores = Record<(typeof STORES)[number], IDBObjectStore>;

function resultOf<Value>(request: IDBRequest<Value>): Promise<Value> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error ?? new Error());
  });
}

/** Takes what was written out of `unsaved`, unless it has changed again meanwhile. */
function forgetUnchanged<Key, Value>(unsaved: Map<Key, Value>, written: [Key, Value][]): void {
  for (const [key, value] of written) if (unsaved.get(key) === value) unsaved.delete(key);
}

class Storage {
  /** Called after each write, with the reason if the write failed. */
  onWrite?: (failure?: "full" | "refused") => void;
  private readonly name = `coldseal ${new URL(".", location.href).pathname}`;
  /** Identifies this tab. Only the tab that last claimed the database may write to it. */
  private readonly tab = crypto.randomUUID();
  private hasClaimed = false;
  private isErased = false;
  private isStalled = false;
  private lastTables: string | null = null;
  private unsavedTables: string | null = null;
  /** For both, `null` stands for a removal. */
  private readonly unsavedCopy = new Map<number, Changes["copy"][number][1]>();
  private readonly unsavedArchive = new Map<string, string | null>();

  get hasSavedAll(): boolean {
    return this.unsavedTables === null && !this.unsavedCopy.size && !this.unsavedArchive.size;
  }

  /** Opens a new connection for each transaction, since phones break idle connections. */
  private async transaction(
    work: (stores: Stores) => Promise<unknown>,
    mode: IDBTransactionMode,
  ): Promise<void> {
    const opening = indexedDB.open(this.name, 2);
    opening.onupgradeneeded = () => {
      for (const name of STORES.filter((name) => !opening.result.objectStoreNames.contains(name)))
        opening.result.createObjectStore(name, name === "copy" ? { keyPath: "number" } : {});
    };
    const database = await resultOf(opening);
    const transaction = database.transaction(STORES, mode, { durability: "strict" });
    const ended = new Promise((resolve, reject) => {
      transaction.oncomplete = resolve;
      transaction.onabort = () => reject(transaction.error ?? new Error());
    });
    const stores = Object.fromEntries(STORES.map((name) => [name, transaction.objectStore(name)]));
    const working = work(stores as Stores).catch((error: unknown) => {
      if (!transaction.error) transaction.abort();
      throw error;
    });
    database.close();
    await Promise.all([ended, working]);
  }

  async read(): Promise<Saved> {
    const saved: Saved = { tables: null, copy: [] };
    await this.transaction(async ({ tables, copy }) => {
      saved.tables = ((await resultOf(tables.get("tables"))) as string | undefined) ?? null;
      saved.copy = (await resultOf(copy.getAll())) as Saved["copy"];
    }, "readonly");
    return saved;
  }

  /** The archive's texts for those of `keys` that have one. */
  async getArchived(keys: string[]): Promise<string[]> {
    let texts = keys.map((key) => this.unsavedArchive.get(key));
    await this.transaction(async ({ archive }) => {
      const read = async (key: string, index: number): Promise<string | null | undefined> =>
        texts[index] === undefined
          ? ((await resultOf(archive.get(key))) as string | undefined)
          : texts[index];
      texts = await Promise.all(keys.map(read));
    }, "readonly");
    return texts.filter((text) => typeof text === "string");
  }

  /** The archive's first `limit` keys that begin with `prefix` and follow `after`, with their texts. */
  async listArchived(prefix: string, after: string, limit: number): Promise<[string, string][]> {
    const range = IDBKeyRange.bound(after > prefix ? after : prefix, `${prefix}\uffff`, true);
    const unsaved = [...this.unsavedArchive].filter(([key]) => range.includes(key));
    // Each unsaved removal may take one of the saved rows out.
    const count = limit + unsaved.filter(([, text]) => text === null).length;
    const rows = new Map<string, string | null>();
    await this.transaction(async ({ archive }) => {
      const keys = (await resultOf(archive.getAllKeys(range, count))) as string[];
      const texts = (await resultOf(archive.getAll(range, count))) as string[];
      keys.forEach((key, index) => rows.set(key, texts[index] ?? null));
    }, "readonly");
    for (const [key, text] of unsaved) rows.set(key, text);
    const present = [...rows].filter((row): row is [string, string] => row[1] !== null);
    return present.sort(([a], [b]) => (a < b ? -1 : 1)).slice(0, limit);
  }

  /** Never rejects, because a full disk must not block the replacement of a stolen key. */
  readonly save = async ({ tables, copy, archive }: Changes): Promise<void> => {
    const changed = tables === this.lastTables ? null : tables;
    if (changed === null && !copy.length && !archive.length) return;
    this.lastTables = changed ?? this.lastTables;
    this.unsavedTables = changed ?? this.unsavedTables;
    for (const [number, version] of copy) this.unsavedCopy.set(number, version);
    for (const [key, text] of archive) this.unsavedArchive.set(key, text);
    const timedOut = new Promise((resume) =>
      setTimeout(resume, this.isStalled ? 0 : WRITE_TIMEOUT, true),
    );
    const flushed = this.flush().then(() => (this.isStalled = false));
    if (await Promise.race([flushed, timedOut])) {
      this.isStalled = true;
      this.onWrite?.("refused");
    }
  };

  /**
   * Writes all unsaved data. The tables (keys and requests) go first, in a transaction of their
   * own, since they are small and cannot be fetched again.
   */
  async flush(): Promise<void> {
    const tables = this.unsavedTables;
    const versions = [...this.unsavedCopy];
    const texts = [...this.unsavedArchive];
    try {
      if (tables !== null) await this.write((stores) => stores.tables.put(tables, "tables"));
      if (this.unsavedTables === tables) this.unsavedTables = null;
      if (versions.length || texts.length) {
        await this.write(({ copy, archive }) => {
          for (const [number, version] of versions) {
            if (version) copy.put(version);
            else copy.delete(number);
          }
          for (const [key, text] of texts) {
            if (text !== null) archive.put(text, key);
            else archive.delete(key);
          }
        });
      }
      forgetUnchanged(this.unsavedCopy, versions);
      forgetUnchanged(this.unsavedArchive, texts);
      this.onWrite?.();
    } catch (error) {
      this.onWrite?.(
        error instanceof DOMException && error.name === "QuotaExceededError" ? "full" : "refused",
      );
    }
  }

  private write(work: (stores: Stores) => unknown): Promise<void> {
    return this.transaction(async (stores) => {
      const writer: unknown = await resultOf(stores.tables.get("tab"));
      if (this.hasClaimed && writer !== undefined && writer !== this.tab) throw new Error();
      if (!this.isErased) work(stores);
    }, "readwrite");
  }

  /**
   * Records this tab as the only writer, so that a tab which lost the lock while suspended cannot
   * write when it resumes.
   */
  async claim(): Promise<void> {
    const claiming = this.transaction(
      ({ tables }) => resultOf(tables.put(this.tab, "tab")),
      "readwrite",
    );
    this.hasClaimed = await claiming.then(
      () => true,
      () => false,
    );
  }

  async erase(): Promise<void> {
    this.isErased = true;
    await resultOf(indexedDB.deleteDatabase(this.name));
  }
}

export const storage = new Storage();
