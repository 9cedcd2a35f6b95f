// The relays that may be contacted: the link's, and those that the visitor agrees to.

import type { Event, Filter, Query } from "coldseal";
import { BlockHeaders } from "./block-headers.js";
import { checkbox, confirm, h, mutedText, p, setChildren } from "./dom.js";
import { Relay } from "./relay-client.js";
import { t } from "./text.js";

export const WELL_KNOWN_RELAYS = ["wss://nos.lol", "wss://relay.primal.net", "wss://nostr.mom"];
const MAX_NEW_RELAYS = 16;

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
  private readonly declined = new Set<string>();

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
    this.declined.add(url);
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
    const boxes = this.newUrls(urls).map(
      (url) => [url, ...checkbox(h("code", {}, url), true)] as const,
    );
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
    for (const [url, , box] of boxes) if (!box.checked) this.declined.add(url);
    this.add([...boxes.map(([url]) => url), extraRelay.value]);
    return true;
  }

  private newUrls(urls: string[]): string[] {
    const normalized = new Set(urls.flatMap((url) => normalizeUrl(url) ?? []));
    return [...normalized]
      .filter((url) => !this.agreed.has(url) && !this.declined.has(url))
      .slice(0, MAX_NEW_RELAYS);
  }

  /** Adds the relays that were not declined. Returns the normalized `urls` that are in the pool. */
  add(urls: string[]): string[] {
    for (const url of this.newUrls(urls)) this.agreed.set(url, new Relay(url));
    return [...new Set(urls.flatMap((url) => normalizeUrl(url) ?? []))].filter((url) =>
      this.agreed.has(url),
    );
  }
}
