// Offers to ask the site of a profile's Nostr address which key and fingerprint it gives. A thief
// can change the address in a profile, so the answer is only a hint.

import type { Answer } from "coldseal";
import {
  button,
  type Child,
  div,
  notice,
  p,
  progressBar,
  setChildren,
  showAndFocus,
} from "./dom.js";
import { fetchListing, type Listing, readAddress } from "./nip05.js";
import type { Profiles } from "./profiles.js";
import { t } from "./text.js";

type Describe = (name: string, listing: Listing) => Child[];

/** For a move: whether the address gives the new key, and this root's fingerprint. */
export function moveHint(
  profiles: Profiles,
  { root, fingerprints }: Answer,
  old: string,
  key: string,
): HTMLElement {
  const describe: Describe = (name, listing) => {
    const other = listing.key === old ? "page-address-gives-old" : "page-address-gives-neither";
    const isSame = listing.fingerprint === fingerprints[root ?? ""];
    return [
      listing.key === key
        ? notice("good", p(t("page-address-gives-new", { name })))
        : notice("open", p(t(other, { name }))),
      listing.fingerprint !== undefined &&
        (isSame
          ? notice("good", p(t("page-address-same-fingerprint", { name })))
          : notice("warning", p(t("page-address-other-fingerprint", { name })))),
    ];
  };
  return offers(
    profiles,
    [old, key],
    "page-address-question",
    describe,
    notice("open", p(t("page-no-address"))),
  );
}

/** For a conflict: which of the claims has the fingerprint that the address gives. */
export function conflictHint(profiles: Profiles, { key, claims, fingerprints }: Answer): Child {
  const describe: Describe = (name, { fingerprint }) => {
    const number =
      claims.findIndex(({ anchor }) => fingerprint && fingerprints[anchor] === fingerprint) + 1;
    return [
      notice(
        "open",
        p(t(number ? "page-address-gives-claim" : "page-address-gives-no-claim", { name, number })),
      ),
    ];
  };
  return key !== null && offers(profiles, [key], "page-address-claim-question", describe);
}

function offers(
  profiles: Profiles,
  keys: string[],
  question: string,
  describe: Describe,
  otherwise?: Child,
): HTMLElement {
  const offer = (name: string): Child => {
    const address = readAddress(name);
    if (!address) return undefined;
    const { host } = address;
    const hint = div("stack");
    const ask = async (): Promise<void> => {
      showAndFocus(hint, progressBar(t("page-asking-host", { host })));
      const listing = await fetchListing(address).catch(() => undefined);
      if (listing) setChildren(hint, ...describe(name, listing));
      else setChildren(hint, notice("open", p(t("page-host-silent", { host })), askButton));
    };
    const askButton = button(t("page-ask-host", { host }), ask);
    return setChildren(hint, notice("open", p(t(question, { name })), askButton));
  };
  const container = div("stack");
  void Promise.all(keys.map((key) => profiles.profile(key))).then((readings) => {
    const names = new Set(readings.flatMap((profile) => profile?.nip05?.toLowerCase() ?? []));
    const all = [...names].map(offer).filter(Boolean);
    setChildren(container, ...(all.length ? all : [otherwise]));
  });
  return container;
}
