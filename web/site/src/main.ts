// Starts the follower's page, and draws it again when the link's fragment changes.

import { fill, h, p, question } from "./dom.js";
import { everyone } from "./everyone.js";
import { keyOf, readLink } from "./link.js";
import { person } from "./person.js";
import { Relays } from "./relays.js";
import { t } from "./text.js";

function welcome(): HTMLElement {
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
    question(t("page-their-npub"), "npub1…", t("page-look-up"), open),
  );
}

function start(): void {
  const link = readLink(location.hash);
  const main = document.querySelector("main");
  const relays = new Relays(link.relays);
  if (main) fill(main, link.identity ? person(link, relays) : welcome(), everyone(relays));
}

addEventListener("hashchange", start);
start();
