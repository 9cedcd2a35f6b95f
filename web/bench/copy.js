// Times the phone's start with an empty copy, with one of a day and with one of ten years. It opens
// the backup files that `benches/copy.rs` leaves, as a user would.

import { launch } from "../tests/browser.js";
import { openPhone } from "../tests/phone.js";
import { projectPath, webServer } from "../tests/servers.js";

const REPEATS = 15;
const site = await webServer(projectPath("target/web/site"));
const browser = await launch();

/** Runs in the page. Notes when home's rows first appear. */
function noteOpening() {
  const check = () => {
    if (document.body?.textContent.includes("Backup words")) window.openedAt ??= performance.now();
  };
  new window.MutationObserver(check).observe(document, { subtree: true, childList: true });
}

const phones = new Map();
for (const name of ["empty", "one-day", "ten-years"]) {
  const phone = await openPhone(browser, site);
  phone.page.setDefaultTimeout(1_800_000);
  await phone.press("I have used Coldseal before");
  const began = performance.now();
  await phone.choose("I have a backup file", projectPath(`target/tmp/${name}.jsonl`));
  await phone.press("My signer shows this one");
  await phone.page.getByText("Your keys are here").waitFor();
  console.log(`${name}: imported in ${((performance.now() - began) / 1000).toFixed(0)} s`);
  await phone.page.addInitScript(noteOpening);
  phones.set(name, { page: phone.page, times: [] });
}

for (let round = 0; round < REPEATS; round++) {
  for (const { page, times } of phones.values()) {
    await page.reload();
    times.push(await (await page.waitForFunction(() => window.openedAt)).jsonValue());
  }
}
const median = (name) => phones.get(name).times.sort((a, b) => a - b)[REPEATS >> 1];
for (const name of phones.keys()) {
  const ratio = (median(name) / median("empty")).toFixed(2);
  console.log(`${name}: opens in ${median(name).toFixed(0)} ms, ${ratio} times the empty one's`);
}
await browser.close();
process.exit();
