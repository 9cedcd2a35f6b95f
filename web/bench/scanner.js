// Compares the phone's QR scanner with zxing-wasm and jsQR in Chromium, and measures the files that
// the companion downloads.

import { randomInt } from "node:crypto";
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { launch } from "../tests/browser.js";
import { run } from "../tests/programs.js";
import { projectPath, tempFolder, webServer } from "../tests/servers.js";

const FRAMES = 800;
const seed = randomInt(100_000);
const folder = tempFolder();
const companion = projectPath("target/web/site/companion");
await run(
  folder,
  projectPath("target/peers/venv/bin/python"),
  `${projectPath("tools/camera_frames.py")} --seed ${seed} --count ${FRAMES} --out .`,
);
const rows = readFileSync(join(folder, "manifest.tsv"), "utf8")
  .split("\n")
  .filter(Boolean)
  .map((row) => row.split("\t"));
cpSync(join(companion, "scanner.wasm"), join(folder, "scanner.wasm"));
cpSync(
  projectPath("web/node_modules/zxing-wasm/dist/reader/zxing_reader.wasm"),
  join(folder, "zxing.wasm"),
);
buildSync({
  entryPoints: [projectPath("web/bench/readers.js")],
  bundle: true,
  format: "esm",
  outdir: folder,
});
writeFileSync(join(folder, "index.html"), '<script type="module" src="readers.js"></script>');

const [host, browser] = await Promise.all([webServer(folder), launch()]);
const page = await browser.newPage();
await page.goto(host.url);
await page.waitForFunction(() => window.readAll);
const readings = [];
for (const [name] of rows)
  readings.push(await page.evaluate((picture) => window.readAll(picture), name));

const percentile = (reader, share) =>
  readings.map((one) => one[reader].ms).sort((a, b) => a - b)[Math.floor(share * FRAMES)];
const codes = rows.filter(([, , text]) => text).length;
console.log(
  `${codes} codes in ${FRAMES} simulated webcam frames, with the seed ${seed}, in Chromium ${browser.version()}:`,
);
for (const reader of Object.keys(readings[0])) {
  const count = (matches) =>
    rows.filter(([, , text], at) => readings[at][reader].texts.some((read) => matches(read, text)))
      .length;
  const right = count((read, text) => read === text);
  const wrong = count((read, text) => read !== text);
  const median = percentile(reader, 0.5);
  const times = `median ${median.toFixed(1)} ms (${(median / percentile("zxing-wasm", 0.5)).toFixed(2)} of zxing-wasm's), 95th percentile ${percentile(reader, 0.95).toFixed(1)} ms`;
  console.log(
    `  ${reader.padEnd(10)} reads ${((100 * right) / codes).toFixed(1)}%, ${wrong} wrong; ${times}`,
  );
}

const site = await webServer(companion);
const newcomer = await browser.newPage({ serviceWorkers: "block" });
await newcomer.route(/\.wasm$/, () => {});
await newcomer.goto(site.url);
await newcomer.getByRole("heading", { name: "Welcome" }).waitFor();
const size = (names) =>
  `${Math.round(names.reduce((sum, name) => sum + gzipSync(readFileSync(join(companion, name))).length, 0) / 1000)} KB`;
console.log(
  `Gzipped: the first screen ${size(site.served)}, phone.wasm ${size(["phone.wasm"])}, scanner.wasm ${size(["scanner.wasm"])}, all ${size(readdirSync(companion))}`,
);
await browser.close();
