// The checklist after a key has been replaced, and the link for followers.

import { copy } from "../../../site/src/copy.js";
import type { Checklist } from "../core/calls.js";
import { call } from "../core/module.js";
import { world } from "../core/world.js";
import { still } from "../parts/code.js";
import { Screen, type Way } from "../parts/screen.js";
import { box, code, div, field, fill, folded, h, item, p, quiet } from "../parts/widgets.js";
import { home } from "./home.js";
import { moving } from "./moving.js";
import { publishing } from "./publishing.js";

export async function checklist(): Promise<void> {
  const list = await call("checklist", {});
  const { title, action, is_published, is_moved, own, users, naming } = list;
  const further = is_moved ? "The hard part is done." : "You can close this app at any time, and go on from here.";
  const screen = new Screen({ title, lead: is_published ? further : "It is kept safely here." });
  const skip = (chore: string): HTMLElement => screen.button("Skip it", async () => (await call("checklist", { chore, is_done: true }), checklist));
  fill(
    screen.body,
    item("good", "A new key"),
    item(is_published ? "good" : "open", "Publish it"),
    ...own.map(([{ chore, label, is_done }, takes]) => (is_done ? item("good", label) : item("open", label, takes, skip(chore)))),
    quiet("What is left for you. Tick each when it is done, or does not apply."),
    ...users.map(({ chore, label, is_done }) => box(label, is_done, (is) => call("checklist", { chore, is_done: is }))),
    naming && folded("How to change my Nostr address", p("Give the new npub to the site that you have it from. If it is your own:"), code(naming)),
    !world.isPractice && sharing(screen, list),
  );
  screen.primary(action, () => (!is_published ? () => publishing(checklist) : is_moved ? home : moving));
  if (!is_published || !is_moved) screen.back("Later", home);
}

function sharing(screen: Screen, { npub, link, to_scan, to_paste }: Checklist): HTMLElement {
  return div(
    "card",
    h("strong", {}, "Share this wherever people know you"),
    still(screen, to_scan, "A code that leads to your new key"),
    quiet(link ? "Your link, and your new npub" : "Your new npub"),
    link && code(link),
    code(npub),
    div("row", copy("Copy", to_paste), screen.button(link ? "Use another page" : "Make a link", () => site)),
  );
}

/** The follower's page that came with this app. */
export function ownSite(): string {
  return new URL("..", location.href).href;
}

function site(): void {
  const lead = "Your followers can find your new key on a web page. Someone whom you trust must host a copy of it. One came with this app.";
  const [label, typed] = field("Its address", ownSite());
  const screen = new Screen({ title: "Where is the follower's page?", lead }, label);
  screen.primary("Make my link", async (): Promise<Way> => (await call("note", { site: typed.value }), checklist));
  screen.back("Cancel", checklist);
}
