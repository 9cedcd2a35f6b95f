// The button that checks a link on independent relays, with the choice of servers that it contacts.

import { HOSTS } from "./bitcoin.js";
import { button, div, fill, h, list, problem, quiet, tick } from "./dom.js";
import { WELL_KNOWN } from "./relays.js";
import { t } from "./text.js";
import type { Visit } from "./visit.js";

export function checkButton(
  visit: Visit,
  label: string,
  then: () => unknown,
  isOpen = false,
): HTMLElement {
  const boxes = WELL_KNOWN.map((url) => [url, ...tick(h("code", {}, url), true)] as const);
  const [datesLabel, dates] = tick(t("page-bitcoin-servers", { servers: list(HOSTS) }), true);
  const typed = h("input", {
    type: "text",
    placeholder: "wss://…",
    autocomplete: "off",
    spellcheck: false,
    maxLength: 255,
  });
  const contacts = quiet();
  const trouble = div("stack");
  const chosen = (): string[] =>
    [...boxes.filter(([, , box]) => box.checked).map(([url]) => url), typed.value.trim()].filter(
      Boolean,
    );
  const describe = (): void => {
    const relays = [
      ...chosen().map((url) => url.replace("wss://", "")),
      t("page-their-relays"),
    ].join(", ");
    fill(
      contacts,
      dates.checked
        ? t("page-asks-with-dates", { relays, servers: list(HOSTS) })
        : t("page-asks", { relays }),
    );
  };
  const check = (): unknown => {
    const added = visit.relays.add(chosen());
    if (!added.length) return fill(trouble, problem(t("page-no-relay-ticked")));
    for (const url of added) visit.independent.add(url);
    visit.relays.bitcoin.isAgreed = dates.checked;
    return then();
  };
  describe();
  const choices = div(
    "stack",
    ...boxes.map(([, one]) => one),
    h("label", {}, t("page-another-relay"), typed),
    datesLabel,
  );
  const details = h(
    "details",
    { open: isOpen, oninput: describe },
    h("summary", {}, t("page-choose-where")),
    choices,
  );
  return div("stack", button(label, check, "primary wide"), trouble, contacts, details);
}
