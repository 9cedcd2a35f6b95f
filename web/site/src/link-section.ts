// The page's section about the person whom the link names.

import type { Answer, Options } from "coldseal";
import { checkButton } from "./check-button.js";
import { div, errorNotice, h, mutedText, p, progressBar, setChildren } from "./dom.js";
import { keyOf, type Link } from "./link.js";
import { Profiles } from "./profiles.js";
import type { RelayPool } from "./relay-pool.js";
import type { VerdictContext } from "./verdict-context.js";
import { t } from "./text.js";
import { renderVerdict, retryButtons, UNKNOWN_TITLE } from "./verdict.js";
import { LinkLookup } from "./link-lookup.js";

export function linkSection(link: Link, relays: RelayPool): HTMLElement {
  const container = div("stack");
  const lookup = new LinkLookup(link.identity, relays);

  const showRelayChoice = (reason: string): void => {
    setChildren(
      container,
      h("h1", {}, t("page-where")),
      p(reason),
      checkButton(lookup, t("page-ask-these"), refresh, true),
    );
  };
  const chooseOtherRelays = (): void => {
    showRelayChoice(t("page-well-known"));
  };
  const refresh = async (decision?: Pick<Options, "choice" | "withdraw">): Promise<void> => {
    const context: VerdictContext = {
      lookup,
      profiles: new Profiles(relays),
      refresh,
      chooseOtherRelays,
    };
    setChildren(
      container,
      h("h1", {}, t("page-looking-title")),
      progressBar(lookup.isChecked ? t("page-checking") : t("page-reading-link")),
    );
    try {
      const answer = await lookup.run(decision);
      const [title, ...body] = renderVerdict(context, answer);
      const heading = h("h1", { tabIndex: -1 }, title);
      const pictures = div("stack");
      const verdict = h("section", {}, heading, ...body, pictures, detailsSection(relays, answer));
      Object.assign(verdict.dataset, {
        state: answer.state,
        certain: String(answer.certain),
        checked: String(lookup.isChecked),
      });
      setChildren(container, verdict);
      heading.focus({ preventScroll: true });
      setChildren(pictures, await context.profiles.loadPicturesButton());
    } catch (error) {
      setChildren(container, h("h1", {}, UNKNOWN_TITLE), errorNotice(error), retryButtons(context));
    }
  };

  try {
    keyOf(link); // Throws if the link is damaged.
    if (relays.all.length) void refresh();
    else showRelayChoice(t("page-link-has-no-relay"));
  } catch (error) {
    setChildren(container, h("h1", {}, t("page-link-damaged")), errorNotice(error));
  }
  return container;
}

function detailsSection(relays: RelayPool, { warnings }: Answer): HTMLElement {
  const asked = mutedText(
    t("page-relays-asked", {
      count: relays.all.length,
      relays: relays.all.map(({ url }) => url).join(", "),
    }),
  );
  return h(
    "details",
    {},
    h("summary", {}, t("page-details")),
    div("stack", asked, ...warnings.map((warning) => mutedText(warning))),
  );
}
