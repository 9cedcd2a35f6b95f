// Shows the evidence for a move: its signatures and age, NIP-05, and who follows the new key.

import { type Answer, readNewest } from "coldseal";
import {
  button,
  type Child,
  div,
  formatAge,
  formatDate,
  h,
  mutedText,
  notice,
  p,
  progressBar,
  setChildren,
  showAndFocus,
  textForm,
} from "./dom.js";
import { moveHint } from "./address-hint.js";
import { keyOf, readAccount } from "./link.js";
import { AUTHORS_PER_QUERY, type RelayPool } from "./relay-pool.js";
import type { VerdictContext } from "./verdict-context.js";
import { t, withElements } from "./text.js";

export function provenAgeNotice({ existed_by }: Answer): Child {
  return (
    existed_by !== null &&
    notice(
      "good",
      p(t("page-proven-age", { date: formatDate(existed_by), age: formatAge(existed_by) })),
    )
  );
}

export function evidenceSection(
  { lookup, profiles }: VerdictContext,
  answer: Answer,
  old: string,
  key: string,
): HTMLElement {
  return h(
    "section",
    {},
    h("h2", {}, t("page-why-believe")),
    signatureNotice(answer, old),
    h("h3", {}, t("page-hints")),
    moveHint(profiles, answer, old, key),
    mutualFollowsHint(lookup.relays, key),
  );
}

function signatureNotice({ root, fingerprints, epochs }: Answer, old: string): Child {
  if (root === null) return notice("good", p(t("page-signed-by-master")));
  return (
    epochs.some((epoch) => epoch.pubkey === old) &&
    notice(
      "good",
      p(t("page-signed-by-root")),
      p(
        ...withElements("page-fingerprint", {
          fingerprint: h("code", { className: "fingerprint" }, fingerprints[root]),
        }),
      ),
      mutedText(t("page-ask-for-fingerprint")),
    )
  );
}

/** Offers to count the people whom the visitor follows who already follow the new key. */
function mutualFollowsHint(relays: RelayPool, key: string): HTMLElement {
  const container = div("stack");
  const ask = async (text: string): Promise<void> => {
    const visitor = keyOf(await readAccount(text));
    const followList = await readNewest(
      visitor,
      3,
      await relays.queryAll({ kinds: [3], authors: [visitor] }),
    );
    if (!followList) throw new Error(t("page-list-not-here"));
    showAndFocus(container, progressBar(t("page-counting")));
    const follows = [...new Set(followList.follows)].filter(
      (one) => /^[0-9a-f]{64}$/.test(one) && one !== key,
    );
    let followerCount = 0;
    for (let at = 0; at < follows.length; at += AUTHORS_PER_QUERY) {
      const authors = follows.slice(at, at + AUTHORS_PER_QUERY);
      const lists = await relays.queryAll({ kinds: [3], authors, "#p": [key] });
      for (const author of authors)
        followerCount += Number(
          (await readNewest(author, 3, lists))?.follows.includes(key) ?? false,
        );
    }
    const people = t("page-people", { people: follows.length });
    setChildren(
      container,
      notice(
        followerCount ? "good" : "open",
        p(t("page-friends", { people, following: followerCount })),
      ),
    );
  };
  const reveal = (): void => {
    showAndFocus(
      container,
      notice("open", textForm(t("page-npub-to-count"), "npub1…", t("page-count"), ask)),
    );
  };
  return setChildren(
    container,
    notice("open", p(t("page-friends-question")), button(t("page-count-them"), reveal)),
  );
}
