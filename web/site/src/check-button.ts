// The button that checks a link on independent relays, with the choice of servers that it contacts.

import { ESPLORA_HOSTS } from "./block-headers.js";
import {
  button,
  checkbox,
  div,
  errorNotice,
  formatList,
  h,
  mutedText,
  setChildren,
} from "./dom.js";
import { WELL_KNOWN_RELAYS } from "./relay-pool.js";
import { t } from "./text.js";
import type { LinkLookup } from "./link-lookup.js";

export function checkButton(
  lookup: LinkLookup,
  label: string,
  onCheck: () => unknown,
  isOpen = false,
): HTMLElement {
  const boxes = WELL_KNOWN_RELAYS.map(
    (url) => [url, ...checkbox(h("code", {}, url), true)] as const,
  );
  const [datesLabel, datesCheckbox] = checkbox(
    t("page-bitcoin-servers", { servers: formatList(ESPLORA_HOSTS) }),
    true,
  );
  const extraRelay = h("input", {
    type: "text",
    placeholder: "wss://…",
    autocomplete: "off",
    spellcheck: false,
    maxLength: 255,
  });
  const contactsNote = mutedText();
  const errorArea = div("stack");
  const chosen = (): string[] =>
    [
      ...boxes.filter(([, , box]) => box.checked).map(([url]) => url),
      extraRelay.value.trim(),
    ].filter(Boolean);
  const updateContactsNote = (): void => {
    const relays = [
      ...chosen().map((url) => url.replace("wss://", "")),
      t("page-their-relays"),
    ].join(", ");
    setChildren(
      contactsNote,
      datesCheckbox.checked
        ? t("page-asks-with-dates", { relays, servers: formatList(ESPLORA_HOSTS) })
        : t("page-asks", { relays }),
    );
  };
  const check = (): unknown => {
    const added = lookup.relays.choose(chosen());
    if (!added.length) return setChildren(errorArea, errorNotice(t("page-no-relay-ticked")));
    for (const url of added) lookup.independentRelays.add(url);
    lookup.relays.blockHeaders.isAgreed = datesCheckbox.checked;
    return onCheck();
  };
  updateContactsNote();
  const choices = div(
    "stack",
    ...boxes.map(([, one]) => one),
    h("label", {}, t("page-another-relay"), extraRelay),
    datesLabel,
  );
  const details = h(
    "details",
    { open: isOpen, oninput: updateContactsNote },
    h("summary", {}, t("page-choose-where")),
    choices,
  );
  return div("stack", button(label, check, "primary wide"), errorArea, contactsNote, details);
}
