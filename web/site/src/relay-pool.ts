// The relays that may be contacted: the link's, and those that the visitor agrees to.

import type { Event, Filter, Query } from "coldseal";
import { BlockHeaders } from "./block-headers.js";
import { checkbox, confirm, h, mutedText, p, setChildren } from "./dom.js";
import { Relay } from "./relay-client.js";
import { t } from "./text.js";

export const WELL_KNOWN_RELAYS = [
  "wss://nos.lol",
  "wss://relay.primal.net",
  "wss://nostr.oxtr.dev",
  "wss://relay.nostr.net",
  "wss://nostr.mom",
];
export const MAX_NEW_RELAYS = 16;
export const AUTHORS_PER_QUERY = 96;

/** The distinct, valid URLs among these, each normalized. */
export function normalizeUrls(urls: string[]): string[] {
  return [...new Set(urls.flatMap((url) => normalizeUrl(url) ?? []))];
}

/** Normalizes a relay's URL, dropping any trailing slash. Returns `undefined` if it is invalid. */
function normalizeUrl(text: string): string | undefined {
  try {
    const url = new URL(text.includes("://") ? text.trim() : `wss://${text.trim()}`);
    const isRelay =
      /^wss?:$/.test(url.protocol) && !url.username && !url.password && text.length <= 255;
    return isRelay ? `${url.origin}${url.pathname.replace(/\/+$/, "")}${url.search}` : undefined;
  } catch {
    return undefined;
  }
}

export class RelayPool {
  readonly blockHeaders = new BlockHeaders();
  private readonly agreed = new Map<string, Relay>();
  /** The relays that the visitor has typed in. */
  readonly typed = new Set<string>();
  /** The relays that the visitor has unticked. They are offered again, with no tick. */
  readonly unticked = new Set<string>();
  /** The relays that are done without. */
  private readonly dropped = new Set<string>();

  constructor(urls: string[]) {
    this.add(urls);
  }

  get all(): Relay[] {
    return [...this.agreed.values()];
  }

  get query(): Record<string, Query> {
    return Object.fromEntries(this.all.map((relay) => [relay.url, relay.query]));
  }

  /** The matching events from all these relays, ignoring failures. Used for names and hints. */
  async queryAll(filter: Filter, among = this.all): Promise<Event[]> {
    return (await Promise.all(among.map((relay) => relay.query([filter]).catch(() => [])))).flat();
  }

  drop(url: string): void {
    this.agreed.delete(url);
    this.dropped.add(url);
  }

  /** Those of `urls` that are neither in the pool nor dropped. */
  missing(urls: string[]): string[] {
    return normalizeUrls(urls).filter((url) => !this.agreed.has(url) && !this.dropped.has(url));
  }

  /**
   * Asks the visitor whether the new relays in `urls` may be contacted. Returns false on "Not now".
   */
  async askConsent(
    container: HTMLElement,
    reason: string,
    urls: string[],
    mayType = false,
  ): Promise<boolean> {
    const boxes = this.missing(urls)
      .slice(0, MAX_NEW_RELAYS)
      .map((url) => [url, ...checkbox(h("code", {}, url), !this.unticked.has(url))] as const);
    if (!boxes.length && !mayType) return true;
    const extraRelay = h("input", {
      type: "text",
      placeholder: "wss://…",
      autocomplete: "off",
      spellcheck: false,
    });
    const content = [
      p(reason),
      ...boxes.map(([, label]) => label),
      mayType && h("label", {}, t("page-another-relay"), extraRelay),
      mutedText(t("page-each-sees")),
    ];
    const isAgreed = await confirm(container, content, t("page-ask-these"), t("page-not-now"));
    setChildren(container);
    if (!isAgreed) return false;
    for (const [url] of boxes) this.unticked.add(url);
    for (const url of this.choose([extraRelay.value])) this.typed.add(url);
    this.choose(boxes.filter(([, , box]) => box.checked).map(([url]) => url));
    return true;
  }

  /** Like `add`, for relays that the visitor has just ticked, whatever was said of them before. */
  choose(urls: string[]): string[] {
    for (const url of normalizeUrls(urls)) {
      this.unticked.delete(url);
      this.dropped.delete(url);
    }
    return this.add(urls);
  }

  /** Adds the relays that were not declined. Returns the normalized `urls` that are in the pool. */
  add(urls: string[]): string[] {
    const wanted = this.missing(urls).filter((url) => !this.unticked.has(url));
    for (const url of wanted.slice(0, MAX_NEW_RELAYS)) this.agreed.set(url, new Relay(url));
    return normalizeUrls(urls).filter((url) => this.agreed.has(url));
  }
}
