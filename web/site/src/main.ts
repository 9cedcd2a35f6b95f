// Starts the follower's page, and draws it again when the link's fragment changes.

import { h, p, setChildren, textForm } from "./dom.js";
import { checkFollowsSection } from "./check-follows.js";
import { keyOf, readLink } from "./link.js";
import { linkSection } from "./link-section.js";
import { RelayPool } from "./relay-pool.js";
import { t } from "./text.js";

function welcomeSection(): HTMLElement {
  const open = (text: string): void => {
    const link = readLink(text);
    keyOf(link); // Throws if the text is no key or root.
    location.hash = link.identity;
  };
  return h(
    "section",
    {},
    h("h1", {}, t("page-welcome")),
    p(t("page-welcome-lead")),
    textForm(t("page-their-npub"), "npub1…", t("page-look-up"), open),
  );
}

function start(): void {
  const link = readLink(location.hash);
  const main = document.querySelector("main");
  const relays = new RelayPool(link.relays);
  if (main)
    setChildren(
      main,
      link.identity ? linkSection(link, relays) : welcomeSection(),
      checkFollowsSection(relays),
    );
}

addEventListener("hashchange", start);
start();
