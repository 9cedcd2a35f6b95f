// Fetches and shows profile names and pictures. Anyone can take any name, so the npub is always
// shown beside it.

import { type Reading, readNewest } from "coldseal";
import { npubEncode } from "nostr-tools/nip19";
import { button, div, formatList, h } from "./dom.js";
import { AUTHORS_PER_QUERY, type RelayPool } from "./relay-pool.js";
import { t } from "./text.js";

export class Profiles {
  private readonly cache = new Map<string, Promise<Reading | null>>();
  private readonly nameElements: [HTMLElement, string][] = [];

  constructor(private readonly relays: RelayPool) {}

  /** Starts to fetch these keys' profiles, in batches. */
  prefetch(keys: string[]): void {
    const unknown = [...new Set(keys)].filter((key) => !this.cache.has(key));
    for (let at = 0; at < unknown.length; at += AUTHORS_PER_QUERY) {
      const authors = unknown.slice(at, at + AUTHORS_PER_QUERY);
      const events = this.relays.queryAll({ kinds: [0], authors });
      for (const key of authors)
        this.cache.set(
          key,
          events.then((all) => readNewest(key, 0, all)).catch(() => null),
        );
    }
  }

  async profile(key: string): Promise<Reading | null> {
    this.prefetch([key]);
    return (await this.cache.get(key)) ?? null;
  }

  /**
   * Shows the npub at once and the name when it arrives, so that a slow relay delays no verdict.
   */
  render(key: string): HTMLElement {
    const name = h("bdi", {}, "…");
    const line = div("name", name);
    void this.profile(key).then(
      (profile) => (name.textContent = profile?.name ?? t("page-no-name")),
    );
    this.nameElements.push([line, key]);
    return div("stack", line, h("code", {}, npubEncode(key)));
  }

  /**
   * A button that loads the shown profiles' pictures and names their hosts, if there are pictures.
   */
  async loadPicturesButton(): Promise<HTMLElement | undefined> {
    const find = async ([line, key]: [HTMLElement, string]): Promise<[HTMLElement, URL][]> => {
      const picture = (await this.profile(key))?.picture ?? "";
      try {
        return /^https:\/\/[\w.-]+(:\d+)?\//.test(picture) ? [[line, new URL(picture)]] : [];
      } catch {
        return [];
      }
    };
    const pictures = (await Promise.all(this.nameElements.map(find))).flat();
    if (!pictures.length) return undefined;
    const hosts = formatList([...new Set(pictures.map(([, url]) => url.host))]);
    const offer = button(t("page-load-pictures", { hosts }), () => {
      for (const [line, url] of pictures) line.prepend(h("img", { src: url.href, alt: "" }));
      offer.remove();
    });
    return div("row", offer);
  }
}
