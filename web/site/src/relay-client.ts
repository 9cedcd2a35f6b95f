// A connection to one relay, which may be slow, odd or hostile.

import type { Event, Filter, UnsignedEvent } from "coldseal";
import { t } from "./text.js";

const TIMEOUT = 8000;
const MAX_PAGE_BYTES = 64 << 20;
/** Milliseconds to wait before each read-back, since some relays say OK first and store later. */
const READ_BACK_DELAYS = [0, 250, 750, 2000, 5000];
/** Seconds to wait after each `rate-limited:`. Relays count by the minute. */
export const RATE_LIMIT_PAUSES = [2, 4, 8, 16, 32, 64];
const PAUSES_FOR_A_QUERY = 2;
const LOGIN_KIND = 22242;

type Page = Event[] & { hints?: string[] };
type Listener = (message: unknown[], bytes: number) => void;

class Refusal extends Error {
  constructor(readonly reason: string) {
    super(t(reason.startsWith("pow") ? "page-relay-wants-work" : "page-relay-refused", { reason }));
  }
}

const sleep = (milliseconds: number): Promise<void> =>
  new Promise((resume) => setTimeout(resume, milliseconds));

export class Relay {
  /** Why the last query failed, if it did. */
  lastError?: string;
  /** Signs a login (NIP-42), if the relay demands one. Only the visitor's own relays get that. */
  signLogin?: (event: Omit<UnsignedEvent, "pubkey">) => Promise<Event>;
  private challenge?: string;
  private login?: Promise<void>;
  private socket?: Promise<WebSocket>;
  private readonly listeners = new Set<Listener>();
  private requestCount = 0;

  constructor(readonly url: string) {}

  readonly query = async (filters: Filter[]): Promise<Page> => {
    const attempt = async (): Promise<Page> => {
      // Some relays refuse with a NOTICE and an empty page. A greeting NOTICE is not repeated, so
      // asking again tells the two apart.
      let page = await this.request(filters);
      if (page.notice !== undefined) page = await this.request(filters);
      if (page.notice !== undefined) throw new Refusal(page.notice);
      return page.events;
    };
    try {
      const page = await this.persist(attempt, RATE_LIMIT_PAUSES.slice(0, PAUSES_FOR_A_QUERY));
      this.lastError = undefined;
      return page;
    } catch (error) {
      this.lastError = error instanceof Error ? error.message : String(error);
      throw error;
    }
  };

  /** Succeeds only if the event can be read back from the relay. */
  async publish(event: Event, onPause: (seconds: number) => void): Promise<void> {
    await this.persist(() => this.submit("EVENT", event), RATE_LIMIT_PAUSES, onPause);
    for (const pause of READ_BACK_DELAYS) {
      await sleep(pause);
      const found = await this.query([{ ids: [event.id], kinds: [event.kind] }]);
      if (found.some(({ id }) => id === event.id)) return;
    }
    throw new Error(t("page-relay-dropped"));
  }

  /** Repeats an attempt after a login or a pause, if the relay asks for either. */
  private async persist<T>(
    attempt: () => Promise<T>,
    pauses: number[],
    onPause?: (seconds: number) => void,
  ): Promise<T> {
    const left = [...pauses];
    for (let hasLoggedIn = false; ;) {
      try {
        return await attempt();
      } catch (error) {
        const reason = error instanceof Refusal ? error.reason : "";
        const pause = reason.startsWith("rate-limited") ? left.shift() : undefined;
        if (pause) {
          onPause?.(pause);
          await sleep(1000 * pause);
        } else if (/^(auth-required|restricted)/.test(reason) && !hasLoggedIn) {
          await (this.logIn() ?? Promise.reject(error as Error));
          hasLoggedIn = true;
        } else {
          throw error;
        }
      }
    }
  }

  /** Returns `undefined` if there is no signer for it, or no challenge. */
  private logIn(): Promise<void> | undefined {
    const { signLogin, challenge } = this;
    if (!signLogin || challenge === undefined) return undefined;
    const tags = [
      ["relay", this.url],
      ["challenge", challenge],
    ];
    const created_at = Math.floor(Date.now() / 1000);
    return (this.login ??= signLogin({ kind: LOGIN_KIND, created_at, tags, content: "" })
      .then((event) => this.submit("AUTH", event))
      .finally(() => (this.login = undefined)));
  }

  private submit(verb: string, event: Event): Promise<void> {
    return this.sendAndListen([verb, event], ([reply, id, isAccepted, reason]) => {
      if (reply !== "OK" || (id !== event.id && id !== "")) return false;
      if (isAccepted === true || sanitize(reason).startsWith("duplicate")) return true;
      throw new Refusal(sanitize(reason));
    });
  }

  private async request(filters: Filter[]): Promise<{ events: Page; notice?: string }> {
    const subscriptionId = `q${++this.requestCount}`;
    const events: Page = [];
    let notice: string | undefined;
    let total = 0;
    await this.sendAndListen(
      ["REQ", subscriptionId, ...filters],
      ([verb, subject, content], bytes) => {
        if (verb === "NOTICE") notice = sanitize(subject);
        if (subject !== subscriptionId) return false;
        if (verb === "CLOSED") throw new Refusal(sanitize(content));
        if (verb === "EOSE" && Array.isArray(content)) events.hints = content.map(sanitize);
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
      if (!isReachable(this.url)) throw new Error(t("page-relay-unencrypted"));
      const socket = new WebSocket(this.url);
      const fail = (): void => {
        clearTimeout(timer);
        socket.onclose = socket.onerror = null;
        socket.close();
        this.socket = this.challenge = undefined;
        reject(new Error(t("page-relay-unreachable")));
      };
      const timer = setTimeout(fail, TIMEOUT);
      socket.onopen = () => {
        clearTimeout(timer);
        resolve(socket);
      };
      socket.onclose = socket.onerror = fail;
      socket.onmessage = ({ data }) => {
        const text = String(data);
        const message = parse(text);
        if (message[0] === "AUTH" && typeof message[1] === "string") this.challenge = message[1];
        for (const listener of [...this.listeners]) listener(message, text.length);
      };
    }));
  }
}

/** A browser lets a secure page reach `ws://` only on the same machine. */
export function isReachable(url: string): boolean {
  return /^(wss:|ws:\/\/(127\.0\.0\.1|localhost)([:/?]|$))/.test(url);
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
