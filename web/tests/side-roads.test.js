// The phone's side roads: only an nsec, a signer app that cuts the page off, small screens, an
// iPhone's share sheet, and browsers that lack something.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { bytesToHex } from "@noble/curves/utils.js";
import { npubEncode, nsecEncode } from "nostr-tools/nip19";
import * as nip44 from "nostr-tools/nip44";
import { encrypt } from "nostr-tools/nip49";
import { checkAppearance } from "./appearance.js";
import { launch, openPage } from "./browser.js";
import { createSigner, KEY_PASSPHRASE, openPhone } from "./phone.js";
import { createKey, DAY, now } from "./programs.js";
import { Scenario } from "./scenario.js";
import { fetchFrom, mockRelay, projectPath, webServer } from "./servers.js";
import { startSignerApp } from "./signer-app.js";

const [site, browser] = await Promise.all([webServer(projectPath("target/web/site")), launch()]);
after(() => browser.close());

/** Leaves the phone at the set-up's last step, with the fingerprints compared. */
async function setUpUntilKey(user, relay, options) {
  const signer = await createSigner();
  const phone = await openPhone(browser, site, options);
  await phone.askToAdopt(user, relay.url);
  await phone.giveResponse(await signer.sign(phone));
  await phone.page.getByLabel("The signer shows the same").check();
  return { signer, ...phone };
}

test("with only an nsec, an account is protected and rescued, and the new key is copied for an app", async () => {
  const old = createKey();
  const conversation = (key) => nip44.getConversationKey(key.secret, key.pubkey);
  const relay = await mockRelay([
    old.sign(0, now() - DAY, [], '{"name":"Ada"}'),
    old.sign(10000, now() - DAY, [], nip44.encrypt('[["word","gossip"]]', conversation(old))),
  ]);
  const ada = await setUpUntilKey(old, relay, {
    permissions: ["clipboard-read", "clipboard-write"],
  });
  const { page, press, sees, signer, waitForScreen } = ada;
  const hasKeyWorker = () => page.workers().some((worker) => worker.url().endsWith("key.js"));
  const paste = async (text) => {
    await page.getByLabel("Your secret key").fill(text);
    await press("Use this key");
  };
  await press("I have only the secret key");
  await sees("can act as you");
  await checkAppearance(ada, "phone-paste-key");
  for (const [text, fault] of [
    [npubEncode(old.pubkey), "That is the public key"],
    [nsecEncode(old.secret).slice(0, -1), "mistyped"],
    [nsecEncode(createKey().secret), "is needed"],
  ]) {
    await paste(text);
    await sees(fault);
  }
  await paste(`${npubEncode(old.pubkey)}\n\n\u200b${nsecEncode(old.secret)} `);
  await sees("It is here.");
  await press("Sign and publish");
  await waitForScreen("Your account still needs its proof");

  await sleep(1100);
  await ada.reportTheft();
  assert.ok(!hasKeyWorker());
  await press("from now on");
  await press("Replace my key");
  await ada.giveResponse(await signer.sign(ada));
  await sees("Your new key is announced");
  const { label, pubkey } = JSON.parse(
    await signer.online(`status ${signer.root} --relay ${relay.url} --json`),
  ).active;
  await signer.offline(
    `export-key ${label} --key-passphrase-file key-passphrase --out key.png --yes`,
  );
  await press("Scan its code");
  await ada.choose("Choose a picture", signer.path("key.png"));
  await page.getByLabel("The passphrase").fill(KEY_PASSPHRASE);
  await press("Open the key");
  await press("Copy the key for my app");
  await sees("Copied");
  const nsec = (await signer.offline(`export-key ${label} --format nsec --yes`)).trim();
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), nsec);

  await press("I have only the secret key");
  await paste(encrypt(old.secret, "old one", 8));
  await sees("Give its passphrase too");
  await page.getByText("Mine begins with ncryptsec").click();
  await page.getByLabel("Its passphrase").fill("old one");
  await press("Use this key");
  await page.getByText("It is here.").nth(1).waitFor();
  const html = await page.content();
  await press("Continue");
  await sees("Farewell note");
  await press("Publish");
  await sees("The hard part is done.");
  assert.equal((await fetchFrom(relay.url, { kinds: [1], authors: [old.pubkey] })).length, 1);
  assert.ok((await fetchFrom(relay.url, { kinds: [10000], authors: [pubkey] }))[0].content);

  const kept = html + JSON.stringify([await ada.readStorage(), relay.events]);
  for (const secret of [
    nsec,
    nsecEncode(old.secret),
    bytesToHex(old.secret),
    "ncryptsec1",
    "gossip",
  ])
    assert.ok(!kept.includes(secret), secret);
  assert.deepEqual([hasKeyWorker(), ada.errors, ada.contacts], [false, [], []]);
});

test("a signer app's answers arrive although the sockets are cut while it gives them", async () => {
  const user = createKey();
  const relay = await mockRelay();
  const ada = await setUpUntilKey(user, relay);
  await ada.press("It is in an app like Amber");
  const address = await ada.page
    .getByRole("link", { name: "Open my signer app" })
    .getAttribute("href");
  assert.equal(new URL(address).searchParams.get("perms"), "get_public_key,sign_event:30001");
  const app = await startSignerApp(address, user, relay.whileCutOff);
  await ada.sees("It is here.");
  await ada.page.getByRole("button", { name: "Disconnect" }).waitFor();
  await ada.press("Sign and publish");
  await ada.waitForScreen("Your account still needs its proof");
  assert.deepEqual(app.methods, ["get_public_key", "sign_event"]);
  app.terminate();
});

/** Runs in the page. Whether an element is wholly in view, with nothing over it. */
function isUncovered(element) {
  const { left, right, top, bottom } = element.getBoundingClientRect();
  const corners = [left + 12, right - 12].flatMap((x) => [
    [x, top + 2],
    [x, bottom - 2],
  ]);
  return corners.every(([x, y]) => document.elementFromPoint(x, y) === element);
}

test("the signer reads the request from each small screen, with its npub in view, however it is scrolled", async () => {
  const user = createKey();
  const thief = new Scenario("thief");
  thief.move(user);
  const relay = await mockRelay(thief.events);
  const signer = await createSigner();
  const ada = await openPhone(browser, site);
  const { page } = ada;
  await ada.askToAdopt(user, relay.url);
  await page.locator("main .mark.warning").waitFor();
  const sizes = [
    [360, 560],
    [360, 640],
    [375, 553],
    [390, 664],
    [390, 720],
  ];
  for (const [width, height] of [...sizes, [640, 280], [667, 331], [750, 342]]) {
    await page.setViewportSize({ width, height });
    for (const top of [0, 9999]) {
      await page.evaluate((top) => scrollTo(0, top), top);
      await page.waitForTimeout(300);
      await page.screenshot({ path: signer.path("shot.png") });
      await page.screenshot({
        path: projectPath(`target/screens/phone-request-${width}x${height}-${top}.png`),
      });
      assert.match(await signer.offline("scan shot.png"), /^UR:COLDSEAL-REQUEST/i);
      for (const part of [
        page.locator("canvas"),
        page.locator("figcaption", { hasText: npubEncode(user.pubkey) }),
      ])
        assert.ok(await part.evaluate(isUncovered), `${width}x${height} at ${top}`);
    }
    assert.ok(await page.getByRole("button", { name: "Scan the response" }).evaluate(isUncovered));
  }
});

test("on an iPhone the backup file goes through the share sheet, and counts only if it was saved", async () => {
  const user = createKey();
  const ada = await openPhone(browser, site, { user });
  const { page, press, sees } = ada;
  await ada.protect(await createSigner(), user, (await mockRelay()).url);
  await page.evaluate(() => {
    const refusals = ["AbortError", "NotAllowedError"];
    const share = async ({ files }) => {
      if (refusals.length) throw new DOMException("a library's words", refusals.shift());
      window.shared = await files[0].text();
    };
    Object.assign(navigator, { standalone: true, canShare: () => true, share });
  });
  await press("Backup file");
  await press("Save a backup file");
  await sees("The file was not saved");
  assert.ok(!(await ada.readStorage()).tables.includes("backup file"));
  await press("Save a backup file");
  await press("Choose where to save it");
  await sees("went to the place that you chose");
  assert.match(await page.evaluate(() => window.shared), /coldseal_setup/);
  assert.ok((await ada.readStorage()).tables.includes("backup file"));
});

test("both pages say what to do with no WebAssembly, and where their script cannot run", async () => {
  for (const url of [site.url, `${site.url}companion/index.html`]) {
    const { page, sees } = await openPage(browser, url);
    await page.locator(".not-started").waitFor({ state: "detached" });
    await page.addInitScript(() => delete window.WebAssembly);
    await page.reload();
    await sees("Lockdown Mode");

    const old = await openPage(browser, "about:blank", { serviceWorkers: "block" });
    await old.page.route("**/main.js", (route) =>
      route.fulfill({ contentType: "text/javascript", body: "a ??? b" }),
    );
    await old.page.goto(url);
    await old.sees("update the browser");
  }
});
