// Fetches Bitcoin block headers from public Esplora servers, to check timestamps. The servers are
// contacted only once the visitor has agreed.

import type { Options } from "coldseal";
import { button, div, formatList, mutedText } from "./dom.js";
import { fetchText, HttpError } from "./http.js";
import { t } from "./text.js";

const SERVERS = ["https://mempool.space/api", "https://blockstream.info/api"];
export const ESPLORA_HOSTS = SERVERS.map((server) => new URL(server).host);

/**
 * A meta tag can lower the proof of work that a header must show, to try the page with a test
 * chain.
 */
const minWork =
  Number(document.querySelector<HTMLMetaElement>("meta[name=coldseal-min-work]")?.content) ||
  undefined;

const isRateLimit = (error: unknown): error is HttpError =>
  error instanceof HttpError && error.status === 429;

export class BlockHeaders {
  isAgreed = false;
  private readonly cache = new Map<number, string>();

  /**
   * Options for one lookup, during which a server that times out or rate-limits is not asked again.
   */
  get options(): Pick<Options, "headers" | "minWork"> {
    const stopped = new Map<string, Error>();
    return this.isAgreed ? { headers: (height) => this.fetchHeader(height, stopped), minWork } : {};
  }

  /** A button with which the visitor agrees, and a note that names the servers. */
  consentButton(onAgree: () => unknown): HTMLElement {
    const agree = (): unknown => {
      this.isAgreed = true;
      return onAgree();
    };
    const note = t(this.isAgreed ? "page-dates-again" : "page-dates-offer", {
      servers: formatList(ESPLORA_HOSTS),
    });
    return div("stack", button(t("page-check-dates"), agree, "primary wide"), mutedText(note));
  }

  /** A false header would refute a true proof, so a header is used only if no server disagrees. */
  private async fetchHeader(
    height: number,
    stopped: Map<string, Error>,
  ): Promise<string | undefined> {
    const ask = async (server: string): Promise<string[]> => {
      try {
        return [
          await fetchText(
            `${server}/block/${encodeURIComponent(await fetchText(`${server}/block-height/${height}`))}/header`,
          ),
        ];
      } catch (error) {
        if (error instanceof DOMException || isRateLimit(error)) stopped.set(server, error);
        return [];
      }
    };
    if (!this.cache.has(height)) {
      const [header, ...others] = (
        await Promise.all(SERVERS.filter((server) => !stopped.has(server)).map(ask))
      ).flat();
      const limit = [...stopped.values()].find(isRateLimit);
      if (header === undefined && limit) throw limit;
      if (header !== undefined && others.every((other) => other === header))
        this.cache.set(height, header);
    }
    return this.cache.get(height);
  }
}
