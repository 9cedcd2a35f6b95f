// "Protect my account": finding it, choosing the servers, and letting its key accept the root.

import type { Answered, Found, Key, Naming } from "../core/calls.js";
import { download } from "../core/errands.js";
import { call } from "../core/module.js";
import { world } from "../core/world.js";
import { isLent, keyring } from "../parts/keyring.js";
import { Screen, type Way } from "../parts/screen.js";
import { code, div, field, fill, fingerprint, folded, h, notice, quiet, relayBoxes, stepOf, tick } from "../parts/widgets.js";
import { home } from "./home.js";
import { publishing } from "./publishing.js";
import { request } from "./request.js";

const step = (number: number): string | undefined => stepOf("Protect my account", number);

/** What was last given, for when the user comes back. */
let given: Naming | undefined;

/** Asks for an account and where to look for it, and gives the way to read the answers. */
export async function naming(screen: Screen): Promise<() => Naming> {
  const { typed, ticks, another: other } = given ?? (await call("asking"));
  const [nameLabel, name] = field("Your npub, or your Nostr address", world.toy?.npub ?? typed, "npub1… or ada@example.com");
  const [anotherLabel, another] = field("Another relay, if your app names one", other, "wss://…");
  name.readOnly = another.readOnly = world.isPractice;
  const relays = relayBoxes("Ask these relays, the servers that keep Nostr's posts", ticks);
  fill(screen.body, nameLabel, relays, anotherLabel, quiet("Nothing is contacted until you press the button. An address's own site is then asked for your npub."));
  return () => {
    const typed = name.value;
    if (/nsec1/i.test(typed)) name.value = "";
    given = { typed: name.value, ticks, another: another.value };
    return { ...given, typed };
  };
}

export async function protect(): Promise<void> {
  const screen = new Screen({ step: step(1), title: "Which account is yours?", lead: "Your Nostr app shows your npub on your profile. It is no secret." });
  const [named, [pictureLabel, withPicture]] = [await naming(screen), tick("and the site that has my picture", true)];
  screen.body.querySelector(".item")?.append(pictureLabel);
  const find = async (): Promise<Way> => {
    const found = await call("find", named());
    return () => confirm({ ...found, picture: withPicture.checked ? found.picture : null });
  };
  screen.primary("Find my account", find, "Looking…");
  screen.back("Cancel", home);
}

async function confirm({ key, name, picture, ticks, is_answered }: Found): Promise<void> {
  const [{ stampers }, [stampLabel, isStamped]] = [await call("standing"), tick("Prove today's date, for free", !world.isPractice)];
  const portrait = h("img", { alt: "", hidden: true, onload: () => (portrait.hidden = false) });
  const fetching = picture ? download({ url: picture, post: null, bytes: 8 << 20, millis: 10_000 }) : undefined;
  fetching?.then(({ body }) => (portrait.src = `data:image/png;base64,${body}`)).catch(() => undefined);
  const screen = new Screen(
    { step: step(2), title: "Is this you?" },
    div("card", h("p", { className: "name" }, portrait, name ?? "No name was found"), code(key.npub)),
    !is_answered && notice("warning", "No relay answered. Check your connection."),
    relayBoxes("Say that it is protected on these relays", ticks),
    quiet("All of your own relays are read, for a copy of your profile."),
    !world.isPractice && div("item", stampLabel, quiet(`A Bitcoin timestamp shows that you came before any thief. It uses ${stampers}.`)),
  );
  const ask = async (): Promise<Way> => {
    const asked = await call("adopt", { key: key.hex, ticks, is_stamped: isStamped.checked });
    if (screen.left.aborted) await call("leave", asked.bytes);
    return () => request(asked);
  };
  screen.primary("Yes, protect it", ask, "Keeping a copy of your profile and lists…");
  screen.back("Back", protect);
}

/** `response` is kept once the user has compared its fingerprint. */
export function accept(key: Key, response?: [bytes: string, Answered]): void {
  const screen = new Screen({ step: step(5), title: "Lend your key", lead: "It signs once, to agree, and is not kept." });
  const keep = async (): Promise<void> => {
    if (!response || !isCompared.checked) return;
    isCompared.disabled = true;
    await call("keep", response[0]);
    response = undefined;
    update();
  };
  const [comparing, isCompared] = tick("The signer shows the same", !response);
  isCompared.onchange = () => screen.go(keep);
  const sign = screen.primary("Sign and publish", async () => ((await call("accept")) ? home : publishing), "One moment. A signer app may want your approval.");
  const update = (): unknown => (sign.disabled = !!response || !isLent(key));
  const wanted = { name: "Your key", hint: "", key, permissions: ["sign_event:30001"] };
  const neither = "Put your key into a signer app first: Amber on Android, or one that offers a bunker address. Or finish on a computer, with the desktop companion.";
  fill(screen.body, response && div("card", fingerprint(response[1].root), comparing), keyring(screen, wanted, update), !world.isPractice && folded("I have no such app", quiet(neither)));
  update();
  screen.back("Later", home);
}
