// Runs a step that asks relays, and offers the ways on if it fails.

import { button, div, errorNotice, mutedText, showAndFocus } from "./dom.js";
import { UnaskedRelays } from "./own-relays.js";
import type { RelayPool } from "./relay-pool.js";
import { t } from "./text.js";

/**
 * Runs a task. If it fails, offers to try again, either as before or without a relay that failed.
 */
export async function runWithRetry(
  container: HTMLElement,
  relays: RelayPool,
  task: () => Promise<void>,
): Promise<void> {
  try {
    await task();
  } catch (error) {
    const retry = (): Promise<void> => runWithRetry(container, relays, task);
    const skipRelayButton = (url: string): HTMLElement =>
      button(t("page-skip-relay", { url }), () => {
        relays.drop(url);
        return retry();
      });
    const failed = relays.all.filter(({ lastError }) => lastError !== undefined);
    const skippable = [
      ...(error instanceof UnaskedRelays ? error.urls : []),
      ...(relays.all.length > 1 ? failed.map(({ url }) => url) : []),
    ];
    showAndFocus(
      container,
      errorNotice(error),
      ...failed.map(({ url, lastError }) => mutedText(`${url}: ${lastError ?? ""}.`)),
      div("row", button(t("page-try-again"), retry), ...skippable.map(skipRelayButton)),
    );
  }
}
