// Fetches and shows profile names and pictures. Anyone can take any name, so the npub is always
// shown beside it.

import { type Reading, readNewest } from "coldseal";
import { npubEncode } from "nostr-tools/nip19";
import { button, div, h, list } from "./dom.js";
import type { Relays } from "./relays.js";
import { t } from "./text.js";

const BATCH = 96;

export class People {
  private readonly profiles = new Map<string, Promise<Reading | null>>();
  private readonly names: [HTMLElement, string][] = [];

  constructor(private readonly relays: Relays) {}

  /** Starts to fetch these keys' profiles, in batches. */
  seek(keys: string[]): void {
    const unknown = [...new Set(keys)].filter((key) => !this.profiles.has(key));
    for (let at = 0; at < unknown.length; at += BATCH) {
      const authors = unknown.slice(at, at + BATCH);
      const events = this.relays.gather({ kinds: [0], authors });
      for (const key of authors)
        this.profiles.set(
          key,
          events.then((all) => readNewest(key, 0, all)).catch(() => null),
        );
    }
  }

  async profile(key: string): Promise<Reading | null> {
    this.seek([key]);
    return (await this.profiles.get(key)) ?? null;
  }

  /**
   * Shows the npub at once and the name when it arrives, so that a slow relay delays no verdict.
   */
  show(key: string): HTMLElement {
    const name = h("bdi", {}, "…");
    const line = div("name", name);
    void this.profile(key).then(
      (profile) => (name.textContent = profile?.name ?? t("page-no-name")),
    );
    this.names.push([line, key]);
    return div("stack", line, h("code", {}, npubEncode(key)));
  }

  /**
   * A button that loads the shown profiles' pictures and names their hosts, if there are pictures.
   */
  async offerPictures(): Promise<HTMLElement | undefined> {
    const find = async ([line, key]: [HTMLElement, string]): Promise<[HTMLElement, URL][]> => {
      const picture = (await this.profile(key))?.picture ?? "";
      return /^https:\/\/[\w.-]+(:\d+)?\//.test(picture) ? [[line, new URL(picture)]] : [];
    };
    const pictures = (await Promise.all(this.names.map(find))).flat();
    if (!pictures.length) return undefined;
    const hosts = list([...new Set(pictures.map(([, url]) => url.host))]);
    const offer = button(t("page-load-pictures", { hosts }), () => {
      for (const [line, url] of pictures) line.prepend(h("img", { src: url.href, alt: "" }));
      offer.remove();
    });
    return div("row", offer);
  }
}
