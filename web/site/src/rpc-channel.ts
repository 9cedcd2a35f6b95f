// Messages to and from a signer app, through several relays. A phone cuts its sockets while that
// app is in front, so each relay is connected again and asked for what was missed.

import { type Event, verifyEvent } from "nostr-tools/pure";
import { RATE_LIMIT_PAUSES, sanitize } from "./relay-client.js";

export const KIND = 24133;
/** How far back a missed answer is sought, since the app's clock may be behind. */
const CLOCK_SLACK_SECONDS = 600;
const RECONNECT_MILLIS = 2000;
const TRIAL_MILLIS = 8000;
/** A relay may close the connection on a message that is too large, so it is not sent for ever. */
const MAX_SENDS = 3;

export interface Trial {
  url: string;
  outcome: "passed" | "failed" | "silent";
}

interface Outgoing {
  event: Event;
  sends: number;
  /** How many of the relay's rate limits were waited out. */
  pauses?: number;
  /** Ends a trial. */
  fail?: () => void;
}

class Link {
  private socket?: WebSocket;
  private isSubscribed = false;
  private hasWorked = false;
  private isClosed = false;
  private since?: number;
  /** What still waits for an answer, by event id. */
  readonly outgoing = new Map<string, Outgoing>();

  constructor(
    readonly url: string,
    private readonly client: string,
    private readonly onEvent: (event: Event, link: Link) => void,
  ) {}

  /** Replaces any connection that there is, since one may have died without closing. */
  connect(): void {
    this.disconnect();
    if (this.isClosed) return;
    try {
      this.socket = new WebSocket(this.url);
    } catch {
      return this.failAll();
    }
    const { socket, since } = this;
    const filter = { kinds: [KIND], "#p": [this.client], since };
    socket.onopen = () => socket.send(JSON.stringify(["REQ", "answers", filter]));
    socket.onmessage = ({ data }) => this.receive(String(data));
    socket.onclose = socket.onerror = () => {
      this.disconnect();
      this.failAll();
      if (this.hasWorked) setTimeout(() => this.resume(), RECONNECT_MILLIS);
    };
  }

  /** Connects, unless there is a connection. */
  resume(): void {
    if (!this.socket) this.connect();
  }

  send(outgoing: Outgoing): void {
    this.outgoing.set(outgoing.event.id, outgoing);
    if (this.isSubscribed) this.transmit(outgoing);
    else this.resume();
  }

  close(): void {
    this.isClosed = true;
    this.disconnect();
  }

  private disconnect(): void {
    if (this.socket)
      Object.assign(this.socket, { onclose: null, onerror: null, onmessage: null }).close();
    this.socket = undefined;
    this.isSubscribed = false;
  }

  private failAll(): void {
    for (const { fail } of this.outgoing.values()) fail?.();
  }

  private transmit(outgoing: Outgoing): void {
    if (outgoing.sends++ < MAX_SENDS) this.socket?.send(JSON.stringify(["EVENT", outgoing.event]));
  }

  /** Sends the event again after a pause, if the relay has asked for one. */
  private takeRefusal(outgoing: Outgoing, reason: string): void {
    const pauses = outgoing.pauses ?? 0;
    const seconds = reason.startsWith("rate-limited") ? RATE_LIMIT_PAUSES[pauses] : undefined;
    if (!seconds) return outgoing.fail?.();
    Object.assign(outgoing, { pauses: pauses + 1, sends: outgoing.sends - 1 });
    setTimeout(() => this.outgoing.has(outgoing.event.id) && this.send(outgoing), 1000 * seconds);
  }

  private receive(text: string): void {
    try {
      const [verb, subject, content, reason] = JSON.parse(text) as [string, string, ...unknown[]];
      if (verb === "EVENT" && verifyEvent(content as Event)) this.onEvent(content as Event, this);
      const refused = verb === "OK" && content === false && this.outgoing.get(subject);
      if (refused) this.takeRefusal(refused, sanitize(reason));
      if (verb === "CLOSED") this.failAll();
      if (verb !== "EOSE") return;
      // Any answer that the relay kept has come by now. What is still open is asked again.
      this.isSubscribed = this.hasWorked = true;
      this.since ??= Math.floor(Date.now() / 1000) - CLOCK_SLACK_SECONDS;
      for (const outgoing of this.outgoing.values()) this.transmit(outgoing);
    } catch {
      // What is no message of a relay is passed over.
    }
  }
}

export class RpcChannel {
  private links: Link[];
  private readonly trials = new Map<string, (link: Link) => void>();
  private readonly closing = new AbortController();

  constructor(urls: string[], client: string, onEvent: (event: Event) => void) {
    this.links = urls.map(
      (url) =>
        new Link(url, client, (event, link) => {
          const trial = this.trials.get(event.id);
          if (trial) trial(link);
          else onEvent(event);
        }),
    );
    const reconnect = (): void => {
      if (!document.hidden) for (const link of this.links) link.connect();
    };
    document.addEventListener("visibilitychange", reconnect, { signal: this.closing.signal });
  }

  /** Sends `event` until the returned function is called. */
  send(event: Event): () => void {
    for (const link of this.links) link.send({ event, sends: 0 });
    return () => this.links.forEach((link) => link.outgoing.delete(event.id));
  }

  /** Sends a message from the client to itself, and tells what each relay did with it. */
  async tryRelays(event: Event): Promise<Trial[]> {
    const passes = new Map<Link, () => void>();
    this.trials.set(event.id, (link) => passes.get(link)?.());
    const tryAt = async (link: Link): Promise<Trial> => {
      const outcome = await new Promise<Trial["outcome"]>((resolve) => {
        passes.set(link, () => resolve("passed"));
        setTimeout(resolve, TRIAL_MILLIS, "silent");
        link.send({ event, sends: 0, fail: () => resolve("failed") });
      });
      link.outgoing.delete(event.id);
      return { url: link.url, outcome };
    };
    return Promise.all(this.links.map(tryAt));
  }

  /** Closes the connections to all other relays. */
  keepOnly(urls: string[]): void {
    for (const link of this.links) if (!urls.includes(link.url)) link.close();
    this.links = this.links.filter((link) => urls.includes(link.url));
  }

  close(): void {
    this.closing.abort();
    this.keepOnly([]);
  }
}
