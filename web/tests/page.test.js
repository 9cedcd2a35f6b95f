// The follower's page in Chromium, at a phone's size.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { decode, nprofileEncode, npubEncode, nsecEncode } from "nostr-tools/nip19";
import { checkLink, launch, openPage } from "./browser.js";
import { checkAppearance } from "./appearance.js";
import { createKey, now, rescue, run } from "./programs.js";
import {
  deadRelay,
  fetchFrom,
  mockRelay,
  projectPath,
  realRelay,
  sendTo,
  tempFolder,
  webServer,
} from "./servers.js";
import { startBunker, startSignerApp } from "./signer-app.js";
import { Scenario } from "./scenario.js";

const [site, relay, browser] = await Promise.all([
  webServer(projectPath("target/web/site")),
  realRelay(),
  launch(),
]);
const ada = await rescue(relay, site.url);
const linkTo = ({ pubkey }, ...relays) => `${site.url}#${nprofileEncode({ pubkey, relays })}`;
const state = (page) => page.locator("[data-state]").getAttribute("data-state");
const followsOf = async (url, { pubkey }) =>
  (await fetchFrom(url, { kinds: [3], authors: [pubkey] }))[0].tags.map((tag) => tag[1]);
after(() => browser.close());

const openAndCheck = (link, wellKnown, options) =>
  checkLink(browser, link, { wellKnown, ...options });

test("the farewell note's link shows the move, and contacts nothing else unasked", async () => {
  const [note] = await fetchFrom(relay, { kinds: [1], authors: [ada.old.pubkey] });
  assert.ok(note.content.endsWith(ada.link));
  const names = "https://example.com/.well-known/nostr.json?name=ada";
  const visitor = await openPage(browser, ada.link, {
    wellKnown: relay,
    mockHttps: {
      [names]: JSON.stringify({
        names: { ada: ada.new.pubkey },
        coldseal: { ada: ada.fingerprint },
      }),
    },
  });
  const { page, press, sees, contacts } = visitor;
  for (const text of [
    "This link says that someone has moved",
    npubEncode(ada.new.pubkey),
    "This asks nos.lol, relay.primal.net, nostr.oxtr.dev, relay.nostr.net, nostr.mom",
    "mempool.space and blockstream.info",
  ]) {
    await sees(text);
  }
  assert.deepEqual(
    [
      await state(page),
      await page.getByRole("button", { name: /^Follow/ }).count(),
      await page.locator(".new").count(),
      contacts,
    ],
    ["active", 0, 0, []],
  );
  await checkAppearance(visitor, "page-unchecked");
  await press("Check this link");
  for (const text of [
    "has moved to a new key",
    "Old account of Ada",
    npubEncode(ada.old.pubkey),
    npubEncode(ada.new.pubkey),
    ada.fingerprint,
    "Nothing proves since when",
    "pictures.example",
  ]) {
    await sees(text);
  }
  assert.deepEqual(
    [await state(page), contacts.splice(0).sort()],
    [
      "active",
      ["nos.lol", "nostr.mom", "nostr.oxtr.dev", "relay.nostr.net", "relay.primal.net"].map(
        (host) => `wss://${host}/`,
      ),
    ],
  );
  await checkAppearance(visitor, "page-undated");

  await press("Ask example.com");
  await sees("ada@example.com now gives the new key");
  await sees("also gives this very fingerprint");
  await press("Load the pictures");
  await page.waitForFunction(() => document.querySelector("img")?.complete);
  assert.deepEqual(contacts, [names, "https://pictures.example/ada.png"]);

  const me = createKey();
  const friend = createKey();
  const forger = createKey();
  await sendTo(
    relay,
    me.sign(3, now(), [
      ["p", friend.pubkey],
      ["p", forger.pubkey],
    ]),
    friend.sign(3, now(), [["p", ada.new.pubkey]]),
  );
  await press("Count them");
  await page.getByLabel("Your npub, to count").fill(npubEncode(me.pubkey));
  await page.keyboard.press("Enter");
  await sees("Of the 2 people you follow, 1 already follows");
});

test("with no signer, the new key opens in the visitor's own app", async () => {
  const visitor = await openAndCheck(ada.link, relay, {
    permissions: ["clipboard-read", "clipboard-write"],
  });
  const { page, press, sees } = visitor;
  await press("Follow the new key");
  const opened = await page
    .getByRole("link", { name: "Open in my Nostr app" })
    .getAttribute("href");
  assert.equal(decode(opened.replace("nostr:", "")).data.pubkey, ada.new.pubkey);
  await press("Copy the npub");
  await sees("Copied");
  assert.equal(
    await page.evaluate(() => navigator.clipboard.readText()),
    npubEncode(ada.new.pubkey),
  );
  const folder = tempFolder();
  await page.locator(".qr").screenshot({ path: `${folder}/code.png`, caret: "initial" });
  assert.equal(
    (await run(folder, "coldseal", "scan code.png")).trim(),
    `nostr:${npubEncode(ada.new.pubkey)}`,
  );
  await checkAppearance(visitor, "page-own-app");
});

test("an extension follows from the keyboard, once the visitor's own relay may be asked", async () => {
  const me = createKey();
  const other = createKey();
  const own = await mockRelay([
    me.sign(3, now() - 5, [
      ["p", other.pubkey],
      ["p", ada.old.pubkey],
    ]),
  ]);
  await sendTo(
    relay,
    me.sign(3, now() - 99, [["p", ada.old.pubkey]]),
    me.sign(10002, now(), [["r", own.url]]),
  );
  const visitor = await openAndCheck(ada.link, relay, { user: me });
  const tabAndPress = async (label) => {
    await visitor.sees(label);
    for (
      let tabs = 0;
      (await visitor.page.evaluate(() => document.activeElement.textContent)) !== label;
      tabs++
    ) {
      assert.ok(tabs < 5, `the keyboard does not reach ${label}`);
      await visitor.page.keyboard.press("Tab");
    }
    await visitor.page.keyboard.press("Enter");
  };
  await tabAndPress("Follow the new key");
  await visitor.sees(own.url);
  assert.equal(own.connections, 0);
  await tabAndPress("Ask these relays");
  await visitor.sees("2 accounts, with 1 key changed");
  await checkAppearance(visitor, "page-change");
  await visitor.page.locator("[tabindex='-1']", { hasText: "This is the change" }).last().focus();
  await tabAndPress("Sign and publish");
  await visitor.sees("Your follow list is updated");
  for (const url of [relay, own.url])
    assert.deepEqual(await followsOf(url, me), [other.pubkey, ada.new.pubkey]);
  await visitor.press("Follow the new key");
  await visitor.sees("You follow this key already");
});

test("a signer app follows, and a relay that has closed holds that up until it is left out", async () => {
  const me = createKey();
  const scenario = new Scenario("app");
  const dead = await deadRelay();
  const old = scenario.key();
  const next = scenario.move(old);
  const own = await mockRelay([
    ...scenario.events,
    me.sign(3, now(), [["p", ada.old.pubkey]]),
    me.sign(10002, 1, [["r", dead]]),
  ]);
  const visitor = await openAndCheck(linkTo(old, own.url), own.url);
  const { page, press, sees } = visitor;
  await press("Follow the new key");
  await press("Connect a signer app");
  const address = await page.getByRole("link", { name: "Open my signer app" }).getAttribute("href");
  await page.getByLabel("bunker address").fill(nsecEncode(me.secret));
  await press(/^Connect$/);
  await sees("Never give it to a web page");
  await checkAppearance(visitor, "page-signer-app");
  const app = await startSignerApp(address, me);
  await press("Ask these relays");
  await sees("may hold a newer one");
  await press("has closed: go on without it");
  await press("Sign and publish");
  await sees("Your follow list is updated");
  assert.deepEqual(await followsOf(own.url, me), [ada.old.pubkey, next.pubkey]);
  app.terminate();
});

/** A visitor who has been asked to connect a signer app, and whose relay list names `own`. */
async function visitorWithApp(follows, ...otherRelays) {
  const me = createKey();
  const scenario = new Scenario(me.pubkey);
  const old = scenario.key();
  const next = scenario.move(old);
  const tags = Array.from({ length: follows }, () => ["p", createKey().pubkey]);
  const own = await mockRelay([...scenario.events, me.sign(3, now() - 9, tags)]);
  own.events.push(me.sign(10002, 1, [["r", own.url]]));
  const wellKnown = Object.assign(await mockRelay(scenario.events), { maxBytes: 0 });
  const visitor = await openAndCheck(linkTo(old, ...otherRelays, own.url), wellKnown.url);
  await visitor.press("Follow the new key");
  await visitor.press("Connect a signer app");
  return { ...visitor, me, next, own };
}

test("a signer app is named only relays that carry its messages, and is heard after the sockets were cut", async () => {
  const paid = Object.assign(await mockRelay(), { maxBytes: 0 });
  const { page, press, sees, me, next, own } = await visitorWithApp(1, paid.url);
  const address = await page.getByRole("link", { name: "Open my signer app" }).getAttribute("href");
  assert.deepEqual(new URL(address).searchParams.getAll("relay"), [own.url]);
  const app = await startSignerApp(address, me, own.whileCutOff);
  await press("Sign and publish");
  await sees("Your follow list is updated");
  assert.ok((await followsOf(own.url, me)).includes(next.pubkey));
  assert.deepEqual(app.methods, ["get_public_key", "sign_event"]);
  app.terminate();
});

test("a list that is too long for the relay is not sent to the app, whose single-use address then works again", async () => {
  const { page, press, sees, me, own, errors } = await visitorWithApp(200);
  const app = await startBunker(own.url, me, "a-secret-that-works-once");
  const connect = async () => {
    await page.getByLabel("bunker address").fill(app.address);
    await press(/^Connect$/);
  };
  own.maxBytes = 16_000;
  await connect();
  await sees("Your follow list is too long");
  await page.getByRole("button", { name: "Use my Nostr app instead" }).waitFor();
  assert.ok(!app.methods.includes("sign_event"));
  await checkAppearance({ page, errors }, "page-list-too-long");

  own.maxBytes = Infinity;
  await press("Disconnect");
  await press("Try again");
  await connect();
  await press("Sign and publish");
  await sees("Your follow list is updated");
  app.terminate();
});

test("after 20 silent seconds the page says what to try, and the wait can be ended", async () => {
  const { page, press, sees } = await visitorWithApp(1);
  await page.clock.install();
  await press("Cancel");
  await press("Follow the new key");
  await press("Connect a signer app");
  await sees("Waiting for the app");
  await page.clock.runFor(20_000);
  await sees("Amber answers only while its notifications are on");
  await page.clock.runFor(300_000);
  await sees("No signer app answered");
});

test("everyone is checked, only what is ticked changes, and an accepted root is remembered", async () => {
  const me = createKey();
  const scenario = new Scenario("everyone");
  const root = scenario.root();
  const [first, second, third, unticked, disputed] = Array.from({ length: 5 }, () =>
    scenario.key(),
  );
  scenario.epoch(root, 0, first);
  scenario.epoch(root, 1, second, first);
  [unticked, disputed, disputed].forEach((key) => scenario.move(key));
  const follows = [
    first.pubkey,
    unticked.pubkey,
    disputed.pubkey,
    ...Array.from({ length: 200 }, (_, n) => String(n).padStart(64, "0")),
  ];
  const own = await mockRelay(scenario.events);
  scenario.events.push(
    me.sign(
      3,
      now() - 9,
      follows.map((key) => ["p", key]),
    ),
    me.sign(10002, 1, [["r", own.url]]),
  );
  const visitor = await openPage(browser, linkTo(me, own.url), { user: me, wellKnown: relay });
  const { page, press, sees } = visitor;
  const check = async () => {
    await page.getByLabel("Your npub").fill(npubEncode(me.pubkey));
    await press("Check everyone I follow");
    await sees("You follow 203 people. 2 have moved. 1 is contested.");
    return Promise.all((await page.getByRole("checkbox").all()).map((box) => box.isChecked()));
  };
  assert.deepEqual(await check(), [false, false]);
  assert.equal(await page.locator("li .fingerprint").count(), 2);
  await checkAppearance(visitor, "page-everyone");
  await page.getByRole("checkbox").first().check();
  await press("Follow those that are ticked");
  await press("Ask these relays");
  await press("Sign and publish");
  await sees("Your follow list is updated");
  assert.deepEqual(await followsOf(own.url, me), [second.pubkey, ...follows.slice(1)]);

  scenario.epoch(root, 2, third, second);
  await page.reload();
  assert.deepEqual(await check(), [true, false]);
});

test("it says who has not moved, and why it could not find out, with a stranger's words as text", async () => {
  const stays = createKey();
  const markup = "<img src=x onerror=alert(1)>";
  const odd = await mockRelay([stays.sign(0, 1, [], JSON.stringify({ name: `${markup}\u202e` }))]);
  const visitor = await openAndCheck(linkTo(stays, odd.url), relay);
  const { page, press, sees, contacts } = visitor;
  await sees("This person has not moved");
  await sees(`${markup}<U+202E>`);
  assert.equal(await state(page), "none");
  await checkAppearance(visitor, "page-not-moved");

  odd.refusal = markup;
  await press("Try again");
  await sees("We could not find out");
  await sees(`it refused: ${markup}`);
  assert.equal(await page.locator("img").count(), 0);
  await checkAppearance(visitor, "page-unknown");

  await page.goto(linkTo(createKey(), relay));
  await press("Check this link");
  await sees("know nothing of this account");
  await sendTo(relay, stays.sign(10002, now(), [["r", await deadRelay()]]));
  await page.goto(linkTo(stays, relay));
  await press("Check this link");
  await sees("own relays did not answer");
  assert.equal(
    await page.getByRole("heading", { level: 1 }).textContent(),
    "We could not find out",
  );
  contacts.length = 0;

  await page.goto(`${site.url}#${ada.root}`);
  await sees("This link names no relay");
  await checkAppearance(visitor, "page-where");
  for (const box of await page.getByRole("checkbox").all()) await box.uncheck();
  await page.getByLabel("Another relay").fill(relay);
  await press("Ask these relays");
  await sees(npubEncode(ada.new.pubkey));
  await page.goto(`${site.url}#npub1broken`);
  await sees("This link is damaged");
  await page.goto(`${site.url}#`);
  await sees("Has a Nostr account moved?");
  await checkAppearance(visitor, "page-welcome");
  assert.deepEqual(contacts, []);
});

test("as one file it works from a disk", async () => {
  const { page, sees, errors } = await openPage(
    browser,
    `${pathToFileURL(projectPath("target/web/site/coldseal.html"))}#${ada.link.split("#")[1]}`,
  );
  await sees(npubEncode(ada.new.pubkey));
  assert.deepEqual([await state(page), errors], ["active", []]);
});
