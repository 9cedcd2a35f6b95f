// Test drivers for the companion on a phone, and for the real command-line signer.

import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { bytesToHex } from "@noble/curves/utils.js";
import { npubEncode } from "nostr-tools/nip19";
import { generateSecretKey } from "nostr-tools/pure";
import { openPage } from "./browser.js";
import { run } from "./programs.js";
import { projectPath, tempFolder } from "./servers.js";

export const KEY_PASSPHRASE = "another one, for this key";

export async function createSigner() {
  const folder = tempFolder();
  const files = {
    passphrase: "only for practice, this one",
    "key-passphrase": KEY_PASSPHRASE,
    seed: bytesToHex(generateSecretKey()),
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  const offline = (command) =>
    run(
      folder,
      "coldseal",
      `--home signer --allow-network --passphrase-file passphrase ${command}`,
    );
  const online = (command, mayFail) =>
    run(folder, "coldseal-online", `--home companion ${command}`, mayFail);
  const path = (name) => join(folder, name);

  /** Writes the fake camera's video, which shows this picture as if held by hand. */
  const showToCamera = async (name, video) => {
    await run(
      folder,
      projectPath("target/peers/venv/bin/python"),
      `${projectPath("tools/hand_held.py")} ${name} video`,
    );
    copyFileSync(path("video"), video);
  };

  /** Signs the request in screenshots of the page, taking more until they hold all of its parts. */
  const sign = async ({ page }, out = "response.png", more = "") => {
    await page.locator("canvas:not([width='0'])").waitFor();
    for (let shots = ""; ;) {
      const name = `shot-${shots.length}.png`;
      await page.screenshot({ path: path(name) });
      try {
        await offline(`sign --in${(shots += ` ${name}`)} --out ${out} --yes${more}`);
        return path(out);
      } catch (error) {
        if (!/parts/.test(error.message) || shots.length > 1000) throw error;
      }
    }
  };
  return {
    ...JSON.parse(await offline("restore --unused --in seed --json")),
    offline,
    online,
    path,
    showToCamera,
    sign,
    text: (name) => readFileSync(path(name), "utf8"),
  };
}

export async function openPhone(browser, site, { fragment = "", ...options } = {}) {
  const visitor = await openPage(browser, `${site.url}companion/index.html${fragment}`, {
    deviceScaleFactor: 2,
    isMobile: true,
    hasTouch: true,
    ...options,
  });
  const { page } = visitor;
  const press = (name) => visitor.press(new RegExp(`${name}(?!\\w)`));
  const titles = [];
  const waitForScreen = async (title) => {
    await page
      .getByRole("heading", { name: title, exact: true })
      .waitFor()
      .catch(async (error) => {
        throw new Error(`not at "${title}", but at: ${await page.locator("body").innerText()}`, {
          cause: error,
        });
      });
    titles.push(await page.locator("hgroup").textContent());
  };
  const choose = async (button, file) => {
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(button)]);
    await chooser.setFiles(file);
  };
  const name = async (user, relay) => {
    await waitForScreen("Which account is yours?");
    await page.getByLabel("Your npub").fill(npubEncode(user.pubkey));
    for (const box of await page.getByRole("checkbox").all()) await box.uncheck();
    await page.getByLabel("Another relay").fill(relay);
    await press("Find my account");
  };
  const askToAdopt = async (user, relay, isStamped = false) => {
    await press("Protect my account");
    await name(user, relay);
    await waitForScreen("Is this you?");
    for (const box of await page.getByLabel(/^wss:/).all()) await box.uncheck();
    await page.getByLabel("Prove today's date").setChecked(isStamped);
    await press("Yes, protect it");
    await waitForScreen("Show the request");
  };
  const giveResponse = async (file) => {
    await press("Scan the response");
    await waitForScreen("Scan the response");
    await choose("Choose a picture", file);
  };
  const accept = async () => {
    await waitForScreen("Lend your key");
    await page.getByLabel("The signer shows the same").check();
    await press("It is in a browser extension");
    await press("Sign and publish");
    await waitForScreen(/^Your (account still needs its proof|proof is on its way)$/);
  };
  const protect = async (signer, user, relay, isStamped) => {
    await askToAdopt(user, relay, isStamped);
    await giveResponse(await signer.sign(visitor));
    await accept();
  };
  const reportTheft = async () => {
    await press("My key was stolen");
    await waitForScreen("First, empty your wallet");
    await press("I do not know");
    await press("Continue");
    await waitForScreen("Since when?");
  };
  const saveBackup = async (path) => {
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      press("Save a backup file"),
    ]);
    await download.saveAs(path);
  };
  const waitUntilInstalled = () => page.waitForFunction(() => navigator.serviceWorker.controller);
  const readStorage = () => page.evaluate(readDatabase);
  const overwriteStorage = (saved) => page.evaluate(writeDatabase, saved).then(() => page.reload());
  return {
    ...visitor,
    press,
    titles,
    waitForScreen,
    choose,
    name,
    askToAdopt,
    giveResponse,
    accept,
    protect,
    reportTheft,
    saveBackup,
    waitUntilInstalled,
    readStorage,
    overwriteStorage,
  };
}

// The two functions below run in the page.

async function readDatabase() {
  const result = (request) =>
    new Promise((done) => (request.onsuccess = () => done(request.result)));
  const database = await result(indexedDB.open((await indexedDB.databases())[0].name));
  const all = database.transaction(["tables", "copy"]);
  const [tables, copy] = await Promise.all([
    result(all.objectStore("tables").get("tables")),
    result(all.objectStore("copy").getAll()),
  ]);
  database.close();
  return { tables, copy };
}

async function writeDatabase({ tables, copy }) {
  const opening = indexedDB.open((await indexedDB.databases())[0].name);
  await new Promise((done) => (opening.onsuccess = done));
  const all = opening.result.transaction(["tables", "copy"], "readwrite");
  all.objectStore("tables").put(tables, "tables");
  for (const version of copy) all.objectStore("copy").put(version);
  await new Promise((done) => (all.oncomplete = done));
}
