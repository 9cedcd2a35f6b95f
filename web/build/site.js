// Builds the follower's page twice: as a folder of files, and as one self-contained HTML file.

import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { buildSync } from "esbuild";
import { common, crateNotices, filled, hash, packageNotices, policy, read, wasm } from "./tools.js";

const page = (parts) =>
  filled("site/index.html", "follower-page", { ...parts, policy: policy(parts) });
/** The Content Security Policy source that allows exactly this inline script or style. */
const only = (text) => `'sha256-${hash(text)}'`;

export function buildSite(folder) {
  const options = { ...common, entryPoints: ["./site/src/main.ts"], minify: true };
  const bundle = buildSync({ ...options, outdir: folder, splitting: true, metafile: true });
  const css = buildSync({
    ...common,
    entryPoints: ["./site/style.css"],
    minify: true,
    write: false,
  }).outputFiles[0].text;
  writeFileSync(`${folder}/style.css`, css);
  cpSync(wasm("judge"), `${folder}/judge.wasm`);
  writeFileSync(`${folder}/NOTICES.txt`, packageNotices(bundle) + crateNotices("judge.wasm"));
  const linked = {
    script: '<script type="module" src="main.js"></script>',
    style: '<link rel="stylesheet" href="style.css" />',
  };
  writeFileSync(
    `${folder}/index.html`,
    page({ scripts: "'self'", styles: "'self'", fetches: "'self'", ...linked }),
  );

  const paths = { coldseal: ["./package/src/index.ts"], "#load": ["./site/src/load.inline.ts"] };
  const define = { JUDGE_BASE64: JSON.stringify(readFileSync(wasm("judge")).toString("base64")) };
  const js = buildSync({
    ...options,
    define,
    tsconfigRaw: { compilerOptions: { paths } },
    write: false,
  }).outputFiles[0].text;
  const inline = { script: `<script type="module">${js}</script>`, style: `<style>${css}</style>` };
  const notices = `<!--\n${read(`${folder}/NOTICES.txt`).replaceAll(/--+!?>|<!--/g, "")}-->\n`;
  writeFileSync(
    `${folder}/coldseal.html`,
    page({ scripts: only(js), styles: only(css), fetches: "", ...inline }) + notices,
  );
}
