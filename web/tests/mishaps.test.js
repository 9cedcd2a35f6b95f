// Failures of the companion on a phone (camera, tabs, storage, updates), and the data that survives
// them.

import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { crc32, gzipSync } from "node:zlib";
import { nsecEncode } from "nostr-tools/nip19";
import { launch } from "./browser.js";
import { checkAppearance } from "./appearance.js";
import { createSigner, openPhone } from "./phone.js";
import { createKey, DAY, now } from "./programs.js";
import { mockRelay, projectPath, tempFolder, webServer } from "./servers.js";

const [site, relay, browser] = await Promise.all([
  webServer(projectPath("target/web/site")),
  mockRelay(),
  launch(),
]);
const sha256 = (content) => createHash("sha256").update(content).digest();
const file = (name, buffer) => ({
  name,
  mimeType: "application/octet-stream",
  buffer: Buffer.from(buffer),
});
after(() => browser.close());

async function protectedPhone(options = {}, host = site) {
  const signer = await createSigner();
  const user = createKey();
  relay.events.push(user.sign(0, now() - DAY, [], '{"name":"Ada"}'));
  const owner = await openPhone(browser, host, { user, time: now() - 100, ...options });
  await owner.protect(signer, user, relay.url, !!options.mockHttps);
  await owner.page.clock.setSystemTime(Date.now());
  return { signer, user, ...owner };
}

async function askToChange({ press, waitForScreen }) {
  for (const button of ["More", "Change my key", "Make the request"]) await press(button);
  await waitForScreen("Show the request");
}

/** Changes a PNG's header to claim a width and height of `side` pixels. */
function hugePicture(png, side) {
  const huge = Buffer.from(png);
  for (const at of [16, 20]) huge.writeUInt32BE(side, at);
  huge.writeUInt32BE(crc32(huge.subarray(12, 29)), 29);
  return huge;
}

test("the first screen needs neither module, and at most 500 KB", async () => {
  const context = await browser.newContext({ serviceWorkers: "block" });
  await context.route(/\.wasm$/, () => {});
  site.served.length = 0;
  const page = await context.newPage();
  await page.goto(`${site.url}companion/`);
  await page.getByRole("button", { name: "Protect my account" }).waitFor();
  assert.match(
    await page.locator("#version").textContent(),
    /^Version \d+\.\d+\.\d+, build [0-9a-f]{12}$/,
  );
  const sizes = site.served.map((name) => gzipSync(readFileSync(join(site.folder, name))).length);
  assert.ok(sizes.reduce((sum, size) => sum + size) <= 500_000);
  assert.deepEqual(
    site.served.filter((name) => name.includes("scanner")),
    [],
  );
  const { installabilityErrors } = await (
    await context.newCDPSession(page)
  ).send("Page.getInstallabilityErrors");
  assert.deepEqual(
    installabilityErrors.filter(({ errorId }) => errorId !== "in-incognito"),
    [],
  );
});

test("with no camera, wrong pictures each get their message, and pasted text still serves", async () => {
  const ada = await protectedPhone();
  const stranger = await createSigner();
  const { page, press, sees, choose, signer } = ada;
  await askToChange(ada);
  await signer.sign(ada, "response.txt");
  await stranger.online("request --out request.png");
  await stranger.offline("sign --in request.png --out response.png --yes");
  await stranger.offline("sign --in request.png --out response.gif --max-version 6 --yes");
  await press("Scan the response");
  await sees("Choose a picture of the code instead, or paste its text.");
  await checkAppearance(ada, "phone-no-camera");
  await page.screenshot({ path: signer.path("no-code.png") });
  const before = await ada.readStorage();
  const png = readFileSync(stranger.path("response.png"));
  const pictures = [
    [
      stranger.path("response.png"),
      `That belongs to the signer ${stranger.fingerprint}, and this companion is paired with ${signer.fingerprint}`,
    ],
    [stranger.path("request.png"), "which is for the signer"],
    [stranger.path("response.gif"), "That belongs to the signer"],
    [stranger.path("request.png"), "This is a Coldseal request, which is for the signer"],
    [projectPath("vectors/v1/seedqr.png"), "a SeedQR, to be kept private"],
    [signer.path("response.png"), "That is an earlier response"],
    [signer.path("no-code.png"), "No QR code could be read"],
    [
      file("link.txt", "https://example.com/menu?table=4"),
      "This is a web address, https://example.com.",
    ],
    [file("huge.png", hugePicture(png, 40_000)), "over the limit of 120 megapixels"],
    [file("cut.png", png.subarray(0, 300)), "the picture is damaged"],
  ];
  writeFileSync(signer.path("long.png"), Buffer.alloc(65 << 20));
  for (const [picture, message] of [
    ...pictures,
    [signer.path("long.png"), "over the limit of 64 MiB"],
  ]) {
    await choose("Choose a picture", picture);
    await sees(message);
  }
  assert.deepEqual(await ada.readStorage(), before);

  await page
    .getByLabel("The code's text")
    .fill(`Here it is:\n${signer.text("response.txt").toLowerCase().replace(/.{70}/g, "$&\n")}`);
  await press("Take this text");
  await ada.waitForScreen("Lend your keys");
  await press("Scan its code");
  await page.getByLabel("The code's text").fill(nsecEncode(ada.user.secret));
  await press("Take this text");
  await sees("a phone scans only a key with a passphrase");
  assert.equal(await page.getByLabel("The code's text").inputValue(), "");
  await press("It is in a browser extension");
  await sees("It is here.");
  assert.deepEqual(ada.errors, []);
});

test("a second tab waits, or takes over with the open request", async () => {
  const ada = await protectedPhone();
  await askToChange(ada);
  const second = await ada.page.context().newPage();
  const shows = (page, name) => page.getByRole("heading", { name }).waitFor();
  await second.goto(ada.page.url());
  await shows(second, "Coldseal is open in another tab");
  await second.getByRole("button", { name: "Use it here instead" }).click();
  await shows(second, "Show the request");
  await shows(ada.page, "Coldseal is open in another tab");
  await second.close();
  await ada.giveResponse(await ada.signer.sign(ada));
  await ada.waitForScreen("Lend your keys");
});

test("a full store stops no ceremony, and takes all of it once there is room", async () => {
  const ada = await protectedPhone();
  await ada.waitUntilInstalled();
  await ada.page.evaluate(() => {
    window.put = IDBObjectStore.prototype.put;
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("", "QuotaExceededError");
    };
  });
  const before = await ada.readStorage();
  await askToChange(ada);
  await ada.sees("This phone's storage is full");
  await ada.page.locator("canvas:not([width='0'])").scrollIntoViewIfNeeded();
  await ada.giveResponse(await ada.signer.sign(ada));
  await ada.sees("Your new key is announced");
  await checkAppearance(ada, "phone-full");
  assert.deepEqual(await ada.readStorage(), before);
  await ada.saveBackup(ada.signer.path("backup.jsonl"));
  assert.equal(JSON.parse(await ada.signer.online("import backup.jsonl --json")).epochs, 2);

  await ada.page.evaluate(() => (IDBObjectStore.prototype.put = window.put));
  await ada.press("Try again");
  await ada.page.getByRole("alert").waitFor({ state: "detached" });
  await ada.page.reload();
  await ada.waitForScreen("Your account's move is unfinished");
});

test("a later build waits through a ceremony and a closed tab, and half of one is never used", async () => {
  const host = await webServer(tempFolder());
  cpSync(site.folder, host.folder, { recursive: true });
  const ada = await protectedPhone({}, host);
  await ada.waitUntilInstalled();
  await askToChange(ada);
  const first = /build (\w+)/.exec(await ada.page.locator("#version").textContent())[1];
  const edit = (name, change) =>
    writeFileSync(
      join(host.folder, "companion", name),
      change(readFileSync(join(host.folder, "companion", name), "utf8")),
    );
  const pageHash = () =>
    sha256(readFileSync(join(host.folder, "companion/index.html"))).toString("base64");
  const oldHash = pageHash();
  const caches = () =>
    ada.page.evaluate(async () => {
      const { installing } = await (await navigator.serviceWorker.ready).update();
      while (installing && !["activated", "redundant"].includes(installing.state))
        await new Promise((resume) => (installing.onstatechange = resume));
      return (
        await Promise.all(
          (await window.caches.keys()).map(
            async (name) => (await (await window.caches.open(name)).keys()).length,
          ),
        )
      ).filter(Boolean).length;
    });
  edit("index.html", (text) => text.replace(first, "later"));
  edit("offline.js", (text) => text.replace(first, "later"));
  assert.equal(await caches(), 1);
  edit("offline.js", (text) => text.replace(oldHash, pageHash()));
  assert.equal(await caches(), 2);

  const address = ada.page.url();
  await ada.page.goto("about:blank");
  await ada.page.goto(address);
  await ada.giveResponse(await ada.signer.sign(ada));
  await ada.waitForScreen("Lend your keys");
  await ada.sees("Your new key is announced");
  await ada.page.reload();
  await ada.sees("On 1 relay");
  await ada.sees(`build ${first}`);
  assert.equal(await ada.page.getByText("A new version").count(), 0);
  for (const button of ["Go on with it", "Skip it"]) await ada.press(button);
  await ada.page
    .getByText("It takes your new key.", { exact: true })
    .waitFor({ state: "detached" });
  for (const button of ["Skip it", "Done", "Update now"]) await ada.press(button);
  await ada.sees("build later");
  await ada.waitForScreen("Your account still needs its proof");
});

test("the calendars are asked only by choice, and their proof is checked and published", async () => {
  const chain = { isMined: false };
  const mockHttps = (request) => {
    const { hostname, pathname } = new URL(request.url());
    const name = Buffer.from(`https://${hostname}`);
    if (pathname === "/digest") {
      chain.digest = request.postDataBuffer();
      return {
        body: Buffer.from([
          ...Buffer.from("0083dfe30d2ef90c8e", "hex"),
          name.length + 1,
          name.length,
          ...name,
        ]),
      };
    }
    if (!chain.isMined) return { status: 404, body: "Pending confirmation in Bitcoin blockchain" };
    if (pathname.startsWith("/timestamp"))
      return { body: Buffer.from("000588960d73d7190102c801", "hex") };
    const headers = Array.from({ length: 99 }, (_, nonce) =>
      Buffer.from([
        ...Buffer.alloc(36),
        ...chain.digest,
        ...Buffer.from("00000060ffff7f20000000", "hex"),
        nonce,
      ]),
    );
    const header = headers.find((one) => sha256(sha256(one))[31] < 0x70);
    return {
      body: pathname.endsWith("/header")
        ? header.toString("hex")
        : sha256(sha256(header)).reverse().toString("hex"),
    };
  };
  const ada = await protectedPhone({ mockHttps });
  await ada.sees("On its way. Open this again in some hours");
  assert.equal(ada.contacts.filter((address) => address.endsWith("/digest")).length, 3);
  chain.isMined = true;
  await ada.page.reload();
  for (const button of ["More", "Timestamps", "Ask the calendars"]) await ada.press(button);
  await ada.sees("gave a header with too little work for block 200");
  assert.ok(!relay.events.some(({ kind }) => kind === 1040));

  const { tables, copy } = await ada.readStorage();
  await ada.overwriteStorage({ tables: tables.replace(/(min_work\\":)\d+/, "$10"), copy });
  await ada.waitForScreen("Your account is protected");
  await ada.sees("A Bitcoin timestamp proves it.");
  assert.equal(relay.events.filter(({ kind }) => kind === 1040).length, 1);
});

test("each stored format opens whole, and a later or damaged one is left alone", async () => {
  const folder = projectPath("vectors/phone");
  for (const name of ["store-1.json", "store-2.json"]) {
    const ada = await openPhone(browser, site);
    const saved = JSON.parse(readFileSync(join(folder, name)));
    await ada.page.routeWebSocket(/./, (socket) => socket.close());
    await ada.waitForScreen("Welcome");
    await ada.overwriteStorage(saved);
    await ada.waitForScreen("Show the request");
    await ada.press("Back");
    await ada.sees("On its way. Open this again in some hours");
    for (const button of ["More", "My keys"]) await ada.press(button);
    const backup = join(tempFolder(), "backup");
    await ada.saveBackup(backup);
    const withoutSetup = readFileSync(backup, "utf8").replace(/,"coldseal_setup":.*/, "}");
    assert.equal(withoutSetup, readFileSync(join(folder, "store-1.jsonl"), "utf8"));
  }
  for (const [tables, message] of [
    ['{"version":99}', "format version 99"],
    ['{"version":1,"rel', "is damaged"],
  ]) {
    const ada = await openPhone(browser, site);
    await ada.waitForScreen("Welcome");
    await ada.overwriteStorage({ tables, copy: [] });
    await ada.sees(message);
    assert.equal((await ada.readStorage()).tables, tables);
  }
});
