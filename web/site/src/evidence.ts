// Shows the evidence for a move: its signatures and age, NIP-05, and who follows the new key.

import { type Answer, readNewest } from "coldseal";
import {
  ago,
  busy,
  button,
  type Child,
  date,
  div,
  fill,
  h,
  mark,
  p,
  present,
  question,
  quiet,
} from "./dom.js";
import { get } from "./get.js";
import { keyOf, readLink } from "./link.js";
import type { People } from "./people.js";
import type { Relays } from "./relays.js";
import type { Scene } from "./scene.js";
import { t, withElements } from "./text.js";

const BATCH = 96;

export function provenAge({ existed_by }: Answer): Child {
  return (
    existed_by !== null &&
    mark("good", p(t("page-proven-age", { date: date(existed_by), age: ago(existed_by) })))
  );
}

export function evidence(
  { visit, people }: Scene,
  answer: Answer,
  old: string,
  key: string,
): HTMLElement {
  return h(
    "section",
    {},
    h("h2", {}, t("page-why-believe")),
    signed(answer, old),
    h("h3", {}, t("page-hints")),
    address(people, old, key),
    friends(visit.relays, key),
  );
}

function signed({ root, fingerprints, epochs }: Answer, old: string): Child {
  if (root === null) return mark("good", p(t("page-signed-by-master")));
  return (
    epochs.some((epoch) => epoch.pubkey === old) &&
    mark(
      "good",
      p(t("page-signed-by-root")),
      p(
        ...withElements("page-fingerprint", {
          fingerprint: h("code", { className: "fingerprint" }, fingerprints[root]),
        }),
      ),
      quiet(t("page-ask-for-fingerprint")),
    )
  );
}

/**
 * Offers to check each key's NIP-05 address. The old key's address is the one that followers know,
 * though a thief may have changed it.
 */
function address(people: People, old: string, key: string): HTMLElement {
  const place = div("stack");
  const offer = (name: string): Child => {
    const [, user = "_", host] = /^(?:([\w.+-]+)@)?([a-z0-9-]+(?:\.[a-z0-9-]+)+)$/.exec(name) ?? [];
    if (host === undefined) return undefined;
    const hint = div("stack");
    const ask = async (): Promise<void> => {
      present(hint, busy(t("page-asking-host", { host })));
      const found = await get(
        `https://${host}/.well-known/nostr.json?name=${encodeURIComponent(user)}`,
      )
        .then((text) =>
          Object.entries((JSON.parse(text) as { names: Record<string, unknown> }).names),
        )
        .then((names) => names.find(([named]) => named.toLowerCase() === user)?.[1])
        .catch(() => null);
      const other = found === old ? "page-address-gives-old" : "page-address-gives-neither";
      const doubt = found === null ? t("page-host-silent", { host }) : t(other, { name });
      fill(
        hint,
        found === key
          ? mark("good", p(t("page-address-gives-new", { name })))
          : mark("open", p(doubt)),
      );
    };
    return fill(
      hint,
      mark(
        "open",
        p(t("page-address-question", { name })),
        button(t("page-ask-host", { host }), ask),
      ),
    );
  };
  void Promise.all([old, key].map((one) => people.profile(one))).then((profiles) => {
    const offers = [...new Set(profiles.flatMap((profile) => profile?.nip05?.toLowerCase() ?? []))]
      .map(offer)
      .filter(Boolean);
    fill(place, ...(offers.length ? offers : [mark("open", p(t("page-no-address")))]));
  });
  return place;
}

/** Offers to count the people whom the visitor follows who already follow the new key. */
function friends(relays: Relays, key: string): HTMLElement {
  const place = div("stack");
  const ask = async (text: string): Promise<void> => {
    const visitor = keyOf(readLink(text));
    const own = await readNewest(
      visitor,
      3,
      await relays.gather({ kinds: [3], authors: [visitor] }),
    );
    if (!own) throw new Error(t("page-list-not-here"));
    present(place, busy(t("page-counting")));
    const follows = [...new Set(own.follows)].filter(
      (one) => /^[0-9a-f]{64}$/.test(one) && one !== key,
    );
    let number = 0;
    for (let at = 0; at < follows.length; at += BATCH) {
      const authors = follows.slice(at, at + BATCH);
      const lists = await relays.gather({ kinds: [3], authors, "#p": [key] });
      for (const author of authors)
        number += Number((await readNewest(author, 3, lists))?.follows.includes(key) ?? false);
    }
    const people = t("page-people", { people: follows.length });
    fill(
      place,
      mark(number ? "good" : "open", p(t("page-friends", { people, following: number }))),
    );
  };
  const reveal = (): void => {
    present(place, mark("open", question(t("page-npub-to-count"), "npub1…", t("page-count"), ask)));
  };
  return fill(
    place,
    mark("open", p(t("page-friends-question")), button(t("page-count-them"), reveal)),
  );
}
