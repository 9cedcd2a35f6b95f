// A connection to one relay, which may be slow, odd or hostile.

import type { Event, Filter } from "coldseal";
import { t } from "./text.js";

const TIMEOUT = 8000;
const MAX_PAGE_BYTES = 64 << 20;
/** Milliseconds to wait before each read-back, since some relays say OK first and store later. */
const READ_BACK_DELAYS = [0, 250, 750, 2000, 5000];

type Listener = (message: unknown[], bytes: number) => void;

export class Relay {
  /** Why the last query failed, if it did. */
  lastError?: string;
  private socket?: Promise<WebSocket>;
  private readonly listeners = new Set<Listener>();
  private requestCount = 0;

  constructor(readonly url: string) {}

  readonly query = async (filters: Filter[]): Promise<Event[]> => {
    try {
      // Some relays refuse with a NOTICE and an empty page. A greeting NOTICE is not repeated, so
      // asking again tells the two apart.
      let page = await this.request(filters);
      if (page.notice !== undefined) page = await this.request(filters);
      if (page.notice !== undefined)
        throw new Error(t("page-relay-refused", { reason: page.notice }));
      this.lastError = undefined;
      return page.events;
    } catch (error) {
      this.lastError = error instanceof Error ? error.message : String(error);
      throw error;
    }
  };

  /** Succeeds only if the event can be read back from the relay. */
  async publish(event: Event): Promise<void> {
    await this.sendAndListen(["EVENT", event], ([verb, id, isAccepted, reason]) => {
      if (verb !== "OK" || (id !== event.id && id !== "")) return false;
      if (isAccepted === true || sanitize(reason).startsWith("duplicate")) return true;
      throw new Error(t("page-relay-refused", { reason: sanitize(reason) }));
    });
    for (const pause of READ_BACK_DELAYS) {
      await new Promise((resume) => setTimeout(resume, pause));
      const found = await this.query([{ ids: [event.id], kinds: [event.kind] }]);
      if (found.some(({ id }) => id === event.id)) return;
    }
    throw new Error(t("page-relay-dropped"));
  }

  private async request(filters: Filter[]): Promise<{ events: Event[]; notice?: string }> {
    const subscriptionId = `q${++this.requestCount}`;
    const events: Event[] = [];
    let notice: string | undefined;
    let total = 0;
    await this.sendAndListen(
      ["REQ", subscriptionId, ...filters],
      ([verb, subject, content], bytes) => {
        if (verb === "NOTICE") notice = sanitize(subject);
        if (subject !== subscriptionId) return false;
        if (verb === "CLOSED")
          throw new Error(t("page-relay-refused", { reason: sanitize(content) }));
        if (verb === "EVENT") events.push(Object(content) as Event);
        if ((total += bytes) > MAX_PAGE_BYTES) throw new Error(t("page-relay-flooded"));
        return verb === "EOSE";
      },
    );
    (await this.open()).send(JSON.stringify(["CLOSE", subscriptionId]));
    return { events, notice: events.length ? undefined : notice };
  }

  /** Sends a message, and passes each reply to `isLast` until that returns true or throws. */
  private async sendAndListen(
    message: unknown[],
    isLast: (reply: unknown[], bytes: number) => boolean,
  ): Promise<void> {
    const socket = await this.open();
    return new Promise((resolve, reject) => {
      const end = (error?: Error): void => {
        clearTimeout(timer);
        this.listeners.delete(listener);
        socket.removeEventListener("close", closed);
        if (error) reject(error);
        else resolve();
      };
      const closed = end.bind(null, new Error(t("page-relay-broken")));
      const timer = setTimeout(end, TIMEOUT, new Error(t("page-relay-timeout")));
      const listener: Listener = (reply, bytes) => {
        try {
          if (isLast(reply, bytes)) end();
        } catch (error) {
          end(error as Error);
        }
      };
      this.listeners.add(listener);
      socket.addEventListener("close", closed);
      socket.send(JSON.stringify(message));
    });
  }

  private open(): Promise<WebSocket> {
    return (this.socket ??= new Promise((resolve, reject) => {
      const socket = new WebSocket(this.url);
      const timer = setTimeout(socket.close.bind(socket), TIMEOUT);
      socket.onopen = () => {
        clearTimeout(timer);
        resolve(socket);
      };
      socket.onclose = () => {
        this.socket = undefined;
        reject(new Error(t("page-relay-unreachable")));
      };
      socket.onmessage = ({ data }) => {
        const text = String(data);
        const message = parse(text);
        for (const listener of [...this.listeners]) listener(message, text.length);
      };
    }));
  }
}

function parse(text: string): unknown[] {
  try {
    const message: unknown = JSON.parse(text);
    return Array.isArray(message) ? message : [];
  } catch {
    return [];
  }
}

/** Shortens a relay's text, and replaces its control and invisible characters with spaces. */
export function sanitize(text: unknown): string {
  return (typeof text === "string" ? text : "")
    .replace(/^ERROR: /, "")
    .slice(0, 200)
    .replace(/\p{C}/gu, " ");
}
