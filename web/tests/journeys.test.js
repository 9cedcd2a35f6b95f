// The companion's user journeys in Chromium at a phone's size, with the real signer and a
// third-party relay.

import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, afterEach, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { bytesToHex } from "@noble/curves/utils.js";
import { decode, nprofileEncode, npubEncode } from "nostr-tools/nip19";
import * as nip44 from "nostr-tools/nip44";
import { launch, openPage } from "./browser.js";
import { checkAppearance } from "./appearance.js";
import { createSigner, KEY_PASSPHRASE, openPhone } from "./phone.js";
import { createKey, DAY, now } from "./programs.js";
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
import { startSignerApp } from "./signer-app.js";
import { Scenario } from "./scenario.js";

const video = join(tempFolder(), "camera.y4m");
const [site, relay, browser] = await Promise.all([
  webServer(projectPath("target/web/site")),
  realRelay(),
  launch(video),
]);
const newest = async (kind, { pubkey }) =>
  (await fetchFrom(relay, { kinds: [kind], authors: [pubkey] }))[0];
const selfConversationKey = (key) => nip44.getConversationKey(key.secret, key.pubkey);
after(() => browser.close());
afterEach(() => (site.isDown = false));

test("an account is protected, robbed and rescued through the camera, partly with no network", async () => {
  const signer = await createSigner();
  const old = createKey();
  const follows = Array.from({ length: 300 }, (_, at) => ["p", at.toString(16).padStart(64, "a")]);
  const profile = { name: "Ada", lud16: "ada@example.com" };
  const muted = JSON.stringify([["word", "gossip"]]);
  const then = now() - 9 * DAY;
  await sendTo(
    relay,
    old.sign(0, then, [], JSON.stringify(profile)),
    old.sign(3, then, follows),
    old.sign(10000, then, [], nip44.encrypt(muted, selfConversationKey(old))),
  );
  await sendTo(relay, old.sign(1, then, [], "Good morning"));
  const ada = await openPhone(browser, site, { user: old, permissions: ["camera"] });
  const { page, press, sees, waitForScreen } = ada;
  const checkScreen = (name) => checkAppearance(ada, `phone-${name}`, false);
  const setOffline = (isDown) => page.context().setOffline((site.isDown = isDown));

  await waitForScreen("Welcome");
  await checkScreen("welcome");
  // Mocks the Screen Wake Lock API.
  await page.evaluate(() => {
    const locks = (window.locks = new Set());
    navigator.wakeLock.request = async () => {
      const lock = { release: () => locks.delete(lock) };
      locks.add(lock);
      return lock;
    };
  });
  const isKeptAwake = () => page.evaluate(() => window.locks.size > 0);
  await ada.askToAdopt(old, relay);
  await signer.sign(ada);
  assert.ok(await isKeptAwake());
  await checkScreen("request");
  await signer.showToCamera("response.png", video);
  await press("Scan the response");
  await waitForScreen("Lend your key");
  await sees(signer.fingerprint);
  await checkScreen("accept");
  assert.ok(!(await isKeptAwake()));
  await ada.accept();
  await sees("3 items, as of");
  await checkScreen("home");
  await ada.waitUntilInstalled();

  await sleep(1100);
  const theft = now();
  await sendTo(
    relay,
    old.sign(0, theft, [], '{"name":"Ada","lud16":"thief@example.com"}'),
    old.sign(3, theft),
    old.sign(1, theft, [], "<b>Send me money</b>"),
  );
  await sleep(1100);
  await ada.reportTheft();
  await press("<b>Send me money</b>");
  await checkScreen("theft");
  await setOffline(true);
  await press("Replace my key");
  await waitForScreen("Show the request");
  await page.reload();
  await page.getByText("Hard to scan?").click();
  await page.getByLabel("Dots in the code").fill("0");
  await sees(/It is in \d+ parts/);
  await page.evaluate(() => scrollTo(0, 0));
  await signer.sign(ada, "response.gif", " --max-version 8");
  await signer.showToCamera("response.gif", video);
  // The progress text can appear and vanish between two polls, so every change is recorded.
  await page.evaluate(() =>
    new MutationObserver(() => (window.said += document.body.textContent)).observe(document.body, {
      childList: true,
      subtree: true,
    }),
  );
  await press("Scan the response");
  await sees("No relay has your new key yet");
  assert.match(await page.evaluate(() => window.said), /Read \d+ of \d+ parts/);
  await page.reload();
  await waitForScreen("Your account's move is unfinished");
  assert.deepEqual(
    await fetchFrom(relay, { kinds: [30001], "#d": [signer.root], since: theft }),
    [],
  );

  await setOffline(false);
  await press("Go on with it");
  await press("Publish it");
  await waitForScreen("Published");
  await press("Done");
  await press("Use another page");
  await checkScreen("link");
  await press("Make my link");
  await press("Restore my profile");
  await waitForScreen("Lend your keys");
  const { label } = JSON.parse(
    await signer.online(`status ${old.pubkey} --relay ${relay} --json`),
  ).active;
  await signer.offline(
    `export-key ${label} --key-passphrase-file key-passphrase --out key.png --yes`,
  );
  await signer.showToCamera("key.png", video);
  await press("Scan its code");
  await page.getByLabel("The passphrase").fill("not that");
  await press("Open the key");
  await sees("The key does not open");
  await page.getByLabel("The passphrase").fill(`${KEY_PASSPHRASE} `);
  await press("Open the key");
  await sees("It is here.");
  await press("It is in an app like Amber");
  const app = await startSignerApp(
    await page.getByRole("link", { name: "Open my signer app" }).getAttribute("href"),
    old,
  );
  await page.getByText("It is here.").nth(1).waitFor();
  await checkScreen("keys");
  await press("Continue");
  await sees("Farewell note");
  await checkScreen("review");
  assert.ok(page.workers().some((worker) => worker.url().endsWith("key.js")));
  await press("Publish");
  await sees("The hard part is done.");
  await checkScreen("checklist");
  app.terminate();

  const next = createKey(
    decode((await signer.offline(`export-key ${label} --format nsec --yes`)).trim()).data,
  );
  assert.equal(
    JSON.parse(await signer.online(`status ${npubEncode(old.pubkey)} --relay ${relay} --json`))
      .active.pubkey,
    next.pubkey,
  );
  assert.deepEqual(JSON.parse((await newest(0, next)).content), profile);
  assert.deepEqual((await newest(3, next)).tags, follows);
  assert.equal(
    nip44.decrypt((await newest(10000, next)).content, selfConversationKey(next)),
    muted,
  );
  const link = `${site.url}#${nprofileEncode({ pubkey: old.pubkey, relays: [relay] })}`;
  const [farewell] = await fetchFrom(relay, {
    kinds: [1],
    authors: [old.pubkey],
    "#p": [next.pubkey],
  });
  assert.equal(decode(farewell.content.split("#")[1]).data.pubkey, old.pubkey);
  const follower = await openPage(browser, link);
  await follower.sees(npubEncode(next.pubkey));
  assert.equal(await follower.page.locator("[data-state]").getAttribute("data-state"), "active");

  assert.ok(
    !page.workers().some((worker) => worker.url().endsWith("key.js")),
    "the key's worker has ended",
  );
  const stored = JSON.stringify(await ada.readStorage());
  for (const secret of ["ncryptsec", "gossip", KEY_PASSPHRASE, bytesToHex(next.secret)])
    assert.ok(!stored.includes(secret), secret);
  assert.deepEqual([ada.errors, ada.contacts], [[], []]);
});

test("each request is the desktop's, byte for byte, and its backup file goes both ways", async () => {
  const signer = await createSigner();
  const user = createKey();
  const time = now() - 5 * DAY;
  await sendTo(relay, user.sign(0, time - DAY, [], '{"name":"Bea"}'));
  const bea = await openPhone(browser, site, { user, time, timezoneId: "Asia/Tokyo" });
  const { page, press, waitForScreen } = bea;
  const assertSameRequest = async (command) => {
    await waitForScreen("Show the request");
    await page.locator("canvas:not([width='0'])").waitFor();
    await page.screenshot({ path: signer.path("shot.png") });
    assert.equal(
      (await signer.offline("scan shot.png")).trim(),
      (await signer.online(`${command} --out -`)).trim(),
    );
  };
  await bea.askToAdopt(user, relay);
  await assertSameRequest(`adopt ${user.pubkey} --at ${time}`);
  await bea.giveResponse(await signer.sign(bea));
  await bea.accept();
  await press("More");
  await press("My keys");
  await bea.saveBackup(signer.path("backup.jsonl"));
  await signer.online(`pair ${signer.root}`);
  await signer.online("import backup.jsonl");
  assert.equal(await signer.online("export --with-copy"), signer.text("backup.jsonl"));
  await signer.online(`relays remove ${relay}`);

  await page.clock.setFixedTime(1000 * (time + 3 * DAY));
  await press("Back");
  await press("More");
  await press("Change my key");
  await press("Make the request");
  await assertSameRequest(`request --with-history --at ${time + 3 * DAY}`);
  await press("Back");
  await press("Cancel");
  await bea.reportTheft();
  const day = new Date(1000 * (time + 2 * DAY)).toLocaleDateString("sv", {
    timeZone: "Asia/Tokyo",
  });
  await page.getByLabel("Or pick a day").fill(day);
  await press("Replace my key");
  await assertSameRequest(
    `request --with-history --at ${time + 3 * DAY} --compromised-since ${day}T00:00:00+09:00`,
  );

  await signer.online(`relays add ${relay}`);
  writeFileSync(
    signer.path("saved.txt"),
    `\ufeff${(await signer.online("export --with-copy")).replaceAll("\n", "\r\n")}`,
    "utf16le",
  );
  const other = await openPhone(browser, site);
  await other.press("I have used Coldseal before");
  await other.choose("I have a backup file", signer.path("saved.txt"));
  await other.sees(signer.fingerprint);
  await other.press("My signer shows this one");
  await other.waitForScreen("Your account still needs its proof");
  assert.deepEqual((await other.readStorage()).copy, (await bea.readStorage()).copy);
});

test("a theft is moved to an earlier day, and the new key stays", async () => {
  const signer = await createSigner();
  const user = createKey();
  const time = now() - 9 * DAY;
  const dayAfter = (days) => new Date(1000 * (time + days * DAY)).toISOString().slice(0, 10);
  const status = async () =>
    JSON.parse(await signer.online(`status ${signer.root} --relay ${relay} --json`));
  const fay = await openPhone(browser, site, { user, time, timezoneId: "UTC" });
  const { page, press, sees, waitForScreen } = fay;
  await fay.protect(signer, user, relay);
  await page.clock.setFixedTime(1000 * now());
  await fay.reportTheft();
  await page.getByLabel("Or pick a day").fill(dayAfter(6));
  await press("Replace my key");
  await fay.giveResponse(await signer.sign(fay));
  await sees("Your new key is announced");
  const before = await status();

  await page.reload();
  await press("More");
  await press("The theft began earlier");
  await waitForScreen("Since when?");
  await page.getByLabel("Or pick a day").fill(dayAfter(7));
  await sees("Pick a day between 2020 and");
  await page.getByLabel("Or pick a day").fill(dayAfter(3));
  await checkAppearance(fay, "phone-amend", false);
  await press("Move the date");
  await fay.giveResponse(await signer.sign(fay));
  await sees("The theft has its earlier date");
  const after = await status();
  assert.deepEqual(
    [after.active, after.epochs[0].until],
    [before.active, Date.parse(dayAfter(3)) / 1000],
  );
});

test("with all storage lost, the old npub begins a rescue, although a thief's root claims it too", async () => {
  const signer = await createSigner();
  const user = createKey();
  const { url, events } = await mockRelay();
  await (await openPhone(browser, site, { user })).protect(signer, user, url);
  const thief = new Scenario("thief", now() - 30 * DAY);
  thief.move(user, "bound");
  events.push(...thief.events);
  await sleep(1100);

  const cy = await openPhone(browser, site);
  await cy.press("I have used Coldseal before");
  await cy.name(user, url);
  await cy.waitForScreen("Compare the fingerprints");
  await checkAppearance(cy, "phone-compare");
  assert.deepEqual([await cy.page.locator(".fingerprint").count(), cy.contacts], [2, []]);
  await cy.sees("asks https://mempool.space/api");
  await cy.press("Check the dates");
  await cy.sees("asks https://blockstream.info/api");
  assert.deepEqual([...new Set(cy.contacts.map((url) => new URL(url).host))], ["mempool.space"]);
  await cy.page.locator(".card", { hasText: signer.fingerprint }).getByRole("button").click();
  await cy.waitForScreen("Your account may be stolen");
  await cy.reportTheft();
  await cy.press("from now on");
  await cy.press("Replace my key");
  await cy.giveResponse(await signer.sign(cy));
  await cy.sees("Your new key is announced, on 1 relay.");
  assert.equal(
    JSON.parse(await signer.online(`status ${signer.root} --relay ${url} --json`)).epochs.length,
    2,
  );
});

test("a relay that is down leaves the thief's profile a thing to do, until the owner goes on without it", async () => {
  const signer = await createSigner();
  const user = createKey();
  const own = await mockRelay();
  const dead = await deadRelay();
  own.events.push(
    user.sign(0, now() - DAY, [], '{"name":"Eve"}'),
    user.sign(10002, now() - DAY, [
      ["r", own.url],
      ["r", dead],
    ]),
  );
  const eve = await openPhone(browser, site, { user });
  const { page, press, sees, waitForScreen } = eve;
  await eve.protect(signer, user, own.url);
  await sleep(1100);
  own.events.push(user.sign(0, now(), [], '{"name":"Eve","lud16":"thief@example.com"}'));
  await eve.reportTheft();
  await press("payments to thief@example.com");
  await press("Replace my key");
  await eve.giveResponse(await signer.sign(eve));
  await sees("Your new key is announced");
  const { label } = JSON.parse(
    await signer.online(`status ${signer.root} --relay ${own.url} --json`),
  ).active;
  await signer.offline(
    `export-key ${label} --key-passphrase-file key-passphrase --out key.png --yes`,
  );
  await press("Scan its code");
  await eve.choose("Choose a picture", signer.path("key.png"));
  await page.getByLabel("The passphrase").fill(KEY_PASSPHRASE);
  await press("Open the key");
  await sees("It is here.");
  await press("Continue");
  await sees("These two take your old key");
  await page.goBack();
  await waitForScreen("Lend your keys");
  for (const button of ["It is in a browser extension", "Continue"]) await press(button);
  await sees("Farewell note");
  await press("Publish");
  await waitForScreen("Not all is published");
  await press("Try again");
  await press("has closed: go on without it");
  await page.getByText(/^Old profile . becomes/).click();
  await sees("Old account of Eve");
  await press("Publish");
  await sees("The hard part is done.");
  assert.doesNotMatch(
    own.events.findLast(({ kind, pubkey }) => kind === 0 && pubkey === user.pubkey).content,
    /thief/,
  );
});

test("a thief's changes are asked about, outlast the page, and are put back", async () => {
  const signer = await createSigner();
  const user = createKey();
  const profile = (lud16) => JSON.stringify({ name: "Fay", about: "Tea\n\nand cake", lud16 });
  const follows = Array.from({ length: 800 }, (_, at) => ["p", String(at).padStart(64, "0")]);
  await sendTo(
    relay,
    user.sign(0, now() - DAY, [], profile("fay@example.com")),
    user.sign(3, now() - DAY, follows),
  );
  const fay = await openPhone(browser, site, { user });
  const { page, press, sees, waitForScreen } = fay;
  await fay.protect(signer, user, relay);
  await press("Get alerts on my phone");
  await sees("cannot watch your account while it is closed. A computer");
  await checkAppearance(fay, "phone-alerts");

  await sendTo(
    relay,
    user.sign(0, now(), [], profile("<b>eve</b>@example.com")),
    user.sign(3, now(), []),
  );
  for (let openings = 0; openings < 2; openings++) {
    await page.reload();
    await waitForScreen("Your account has changed. Was that you?");
  }
  await checkAppearance(fay, "phone-changed");
  for (const [change, name] of [
    ["After: <b>eve</b>@example.com", "profile"],
    ["800 removed", "follows"],
  ]) {
    await press("See what changed");
    await waitForScreen("Was that you?");
    await sees(change);
    await checkAppearance(fay, `phone-question-${name}`);
    await press("It was a mistake");
    await sees("It goes to");
    await checkAppearance(fay, `phone-put-back-${name}`);
    for (const button of ["Continue", "It is in a browser extension", "Sign and publish"])
      await press(button);
    await sees("It is back on your relays");
  }
  assert.equal((await newest(0, user)).content, profile("fay@example.com"));
  assert.deepEqual((await newest(3, user)).tags, follows);

  await page.reload();
  for (const button of ["More", "My profile and lists", "Follow list"]) await press(button);
  await sees("The first version that was seen");
  await checkAppearance(fay, "phone-history");
});

test("a new account begins with no key lent, and later changes its key in peace", async () => {
  const signer = await createSigner();
  const di = await openPhone(browser, site);
  await di.press("I have no account yet");
  for (const box of await di.page.getByLabel(/^wss:/).all()) await box.uncheck();
  await checkAppearance(di, "phone-new-account");
  await di.press("Make the request");
  await di.giveResponse(await signer.sign(di));
  await di.press("They are the same");
  await di.press("My app has it");
  await di.press("Publish");
  await di.press("Choose relays");
  await di.page.getByLabel("Add a relay").fill(relay);
  await checkAppearance(di, "phone-relays");
  await di.press("Done");
  await di.waitForScreen("Published");
  await checkAppearance(di, "phone-published");
  await di.press("Done");
  await di.press("More");
  await checkAppearance(di, "phone-more");
  await di.press("Change my key");
  await di.press("Make the request");
  await di.giveResponse(await signer.sign(di));
  await di.sees("Change my key, step 4 of 5");
  await di.sees("Your new key is announced");
  const { epochs } = JSON.parse(
    await signer.online(`status ${signer.root} --relay ${relay} --json`),
  );
  assert.equal(epochs[0].until, epochs[1].created_at);
});

test("practice needs no signer and no relay, and keeps nothing", async () => {
  const toy = await openPhone(browser, site, { fragment: "#practice" });
  const { page, press, waitForScreen } = toy;
  const connections = [];
  page.on("websocket", (socket) => connections.push(socket.url()));
  const walk = async (steps) => {
    for (const [button, title] of steps) {
      await press(button);
      await waitForScreen(title);
      assert.ok(await page.getByText("Practice: nothing here is real").isVisible());
    }
  };
  await walk([
    ["Protect my account", "Which account is yours?"],
    ["Find my account", "Is this you?"],
    ["Yes, protect it", "Show the request"],
  ]);
  await assert.rejects((await createSigner()).sign(toy), /practice mode/);
  await walk([
    ["Scan the response", "Scan the response"],
    ["Let the pretend signer answer", "Lend your key"],
  ]);
  await page.getByLabel("The signer shows the same").check();
  await walk([["Sign and publish", "Your toy account is set up"]]);
  await toy.reportTheft();
  await press("toy thief");
  await checkAppearance(toy, "phone-practice", false);
  await walk([
    ["Replace my key", "Show the request"],
    ["Scan the response", "Scan the response"],
    ["Let the pretend signer answer", "Lend your keys"],
  ]);
  await walk([
    ["Continue", "Restore your profile and lists"],
    ["Publish", "Your key is replaced"],
  ]);
  await toy.sees("The hard part is done.");
  assert.deepEqual(
    [connections, toy.contacts, toy.errors, await page.evaluate(() => indexedDB.databases())],
    [[], [], [], []],
  );

  const numbered = toy.titles.flatMap((title) => /step (\d) of 5(.*)/.exec(title)?.[1] ?? []);
  assert.equal(numbered.join(""), "12345112345");
});

test("Back never switches between practice and the real thing", async () => {
  const { page, press, waitForScreen } = await openPhone(browser, site);
  const isPractice = () => page.getByText("Practice: nothing here is real").isVisible();
  await press("Practise first");
  await press("Protect my account");
  await waitForScreen("Which account is yours?");
  await page.goBack();
  await waitForScreen("Welcome");
  assert.ok(await isPractice());
  await page.reload();
  await press("Leave practice");
  await press("I have used Coldseal before");
  await waitForScreen("Which account is yours?");
  await page.goBack();
  await waitForScreen("Welcome");
  assert.ok(!(await isPractice()));
});
