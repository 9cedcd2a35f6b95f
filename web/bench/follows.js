// Times "Check everyone I follow" in Chromium against `coldseal-online follows`, and measures the
// files that a visitor downloads.

import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { nprofileEncode, npubEncode } from "nostr-tools/nip19";
import { launchWithoutPlaywright } from "../tests/browser.js";
import { now, run } from "../tests/programs.js";
import { projectPath, realRelay, sendTo, tempFolder, webServer } from "../tests/servers.js";
import { Scenario } from "../tests/scenario.js";

const FOLLOWS = 2000;
const MOVED = 20;
const REPEATS = 5;
const site = await webServer(projectPath("target/web/site"));
const relay = await realRelay();
const browser = await launchWithoutPlaywright();
const scenario = new Scenario("bench", now() - 9_000_000);
const me = scenario.key();
const follows = Array.from({ length: FOLLOWS }, () => scenario.key());
follows.filter((_, at) => at % (FOLLOWS / MOVED) === 0).forEach((key) => scenario.move(key));
await sendTo(
  relay,
  ...scenario.events,
  me.sign(
    3,
    now(),
    follows.map((key) => ["p", key.pubkey]),
  ),
  me.sign(10002, now(), [["r", relay]]),
);
const linkTo = ({ pubkey }) => `${site.url}#${nprofileEncode({ pubkey, relays: [relay] })}`;

/** Runs in the page. Submits the npub, and returns the seconds until `words` appear. */
function checkEveryone(npub, words) {
  const field = document.querySelector("form input");
  const began = performance.now();
  field.value = npub;
  field.form.requestSubmit();
  return new Promise((done) => {
    const check = () => {
      if (document.body.textContent.includes(words)) done((performance.now() - began) / 1000);
    };
    new window.MutationObserver(check).observe(document.body, { subtree: true, childList: true });
  });
}

async function timeInSeconds(work) {
  const began = performance.now();
  await work();
  return (performance.now() - began) / 1000;
}

const commandTimes = [];
const pageTimes = [];
for (let repeat = 0; repeat < REPEATS; repeat++) {
  commandTimes.push(
    await timeInSeconds(async () => {
      const report = await run(
        tempFolder(),
        projectPath("target/release/coldseal-online"),
        `follows ${me.pubkey} --relay ${relay} --home . --json`,
      );
      if (JSON.parse(report).rotations.length !== MOVED) throw new Error(report);
    }),
  );
  pageTimes.push(
    await browser.run(linkTo(me), checkEveryone, npubEncode(me.pubkey), `${MOVED} have moved`),
  );
  await new Promise((resume) => setTimeout(resume, 2000));
}
const [pageMedian, commandMedian] = [pageTimes, commandTimes].map(
  (times) => times.sort((a, b) => a - b)[REPEATS >> 1],
);
console.log(
  `${FOLLOWS} follows, of whom ${MOVED} have moved, on PyPI's nostr-relay; the median of ${REPEATS}, each with no memory:`,
);
console.log(
  `  Chromium ${pageMedian.toFixed(2)} s, the command ${commandMedian.toFixed(2)} s, a ratio of ${(pageMedian / commandMedian).toFixed(2)}`,
);

site.served.length = 0;
await browser.run(linkTo(follows[0]), () => {});
const size = (path) =>
  `${readFileSync(projectPath(path)).length} bytes, ${gzipSync(readFileSync(projectPath(path))).length} gzipped`;
for (const name of [...site.served, "coldseal.html"])
  console.log(`  ${name}: ${size(`target/web/site/${name}`)}`);
console.log(`  the package's entry: ${size("target/web/package/index.js")}`);
await browser.close();
