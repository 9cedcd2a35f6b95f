// Stores the companion's data in IndexedDB. Data that cannot be written stays in memory, and is
// retried with the next write.

import type { Saved } from "../types.js";

const WRITE_TIMEOUT = 5000;
const STORES = ["tables", "copy"];

function resultOf<Value>(request: IDBRequest<Value>): Promise<Value> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error ?? new Error());
  });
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
  private unsaved: Saved = { tables: null, copy: [] };

  get hasSavedAll(): boolean {
    return this.unsaved.tables === null && !this.unsaved.copy.length;
  }

  /** Opens a new connection for each transaction, since phones break idle connections. */
  private async transaction(
    work: (tables: IDBObjectStore, copy: IDBObjectStore) => Promise<unknown>,
    mode: IDBTransactionMode,
  ): Promise<void> {
    const opening = indexedDB.open(this.name, 1);
    opening.onupgradeneeded = () =>
      STORES.map((name) =>
        opening.result.createObjectStore(name, name === "copy" ? { keyPath: "number" } : {}),
      );
    const database = await resultOf(opening);
    const transaction = database.transaction(STORES, mode, { durability: "strict" });
    const ended = new Promise((resolve, reject) => {
      transaction.oncomplete = resolve;
      transaction.onabort = () => reject(transaction.error ?? new Error());
    });
    const working = work(transaction.objectStore("tables"), transaction.objectStore("copy")).catch(
      (error: unknown) => {
        if (!transaction.error) transaction.abort();
        throw error;
      },
    );
    database.close();
    await Promise.all([ended, working]);
  }

  async read(): Promise<Saved> {
    const saved: Saved = { tables: null, copy: [] };
    await this.transaction(async (tables, copy) => {
      saved.tables = ((await resultOf(tables.get("tables"))) as string | undefined) ?? null;
      saved.copy = (await resultOf(copy.getAll())) as Saved["copy"];
    }, "readonly");
    return saved;
  }

  /** Never rejects, because a full disk must not block the replacement of a stolen key. */
  readonly save = async ({ tables, copy }: Saved): Promise<void> => {
    const changed = tables === this.lastTables ? null : tables;
    if (changed === null && !copy.length) return;
    this.lastTables = changed ?? this.lastTables;
    this.unsaved = {
      tables: changed ?? this.unsaved.tables,
      copy: [...this.unsaved.copy, ...copy],
    };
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
    const { tables, copy } = this.unsaved;
    try {
      if (tables !== null) await this.write((store) => store.put(tables, "tables"));
      if (this.unsaved.tables === tables) this.unsaved.tables = null;
      if (copy.length) await this.write((_, store) => copy.map((version) => store.put(version)));
      this.unsaved.copy = this.unsaved.copy.filter((version) => !copy.includes(version));
      this.onWrite?.();
    } catch (error) {
      this.onWrite?.(
        error instanceof DOMException && error.name === "QuotaExceededError" ? "full" : "refused",
      );
    }
  }

  private write(work: (tables: IDBObjectStore, copy: IDBObjectStore) => unknown): Promise<void> {
    return this.transaction(async (tables, copy) => {
      const writer: unknown = await resultOf(tables.get("tab"));
      if (this.hasClaimed && writer !== undefined && writer !== this.tab) throw new Error();
      if (!this.isErased) work(tables, copy);
    }, "readwrite");
  }

  /**
   * Records this tab as the only writer, so that a tab which lost the lock while suspended cannot
   * write when it resumes.
   */
  async claim(): Promise<void> {
    const claiming = this.transaction(
      (tables) => resultOf(tables.put(this.tab, "tab")),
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
