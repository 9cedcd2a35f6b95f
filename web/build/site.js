// Builds the follower's page twice: as a folder of files, and as one self-contained HTML file.

import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { buildSync } from "esbuild";
import {
  buildPolicy,
  crateNotices,
  esbuildOptions,
  fillTemplate,
  hash,
  packageNotices,
  read,
  wasmPath,
} from "./tools.js";

const renderPage = (parts) =>
  fillTemplate("site/index.html", "follower-page", { ...parts, policy: buildPolicy(parts) });
/** The Content Security Policy source that allows exactly this inline script or style. */
const hashSource = (text) => `'sha256-${hash(text)}'`;

export function buildSite(folder) {
  const options = { ...esbuildOptions, entryPoints: ["./site/src/main.ts"], minify: true };
  const bundle = buildSync({ ...options, outdir: folder, splitting: true, metafile: true });
  const css = buildSync({
    ...esbuildOptions,
    entryPoints: ["./site/style.css"],
    minify: true,
    write: false,
  }).outputFiles[0].text;
  writeFileSync(`${folder}/style.css`, css);
  cpSync(wasmPath("judge"), `${folder}/judge.wasm`);
  writeFileSync(`${folder}/NOTICES.txt`, packageNotices(bundle) + crateNotices("judge.wasm"));
  const linked = {
    script: '<script type="module" src="main.js"></script>',
    style: '<link rel="stylesheet" href="style.css" />',
  };
  writeFileSync(
    `${folder}/index.html`,
    renderPage({ scripts: "'self'", styles: "'self'", fetches: "'self'", ...linked }),
  );

  const paths = { coldseal: ["./package/src/index.ts"], "#load": ["./site/src/load.inline.ts"] };
  const define = {
    JUDGE_BASE64: JSON.stringify(readFileSync(wasmPath("judge")).toString("base64")),
  };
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
    renderPage({ scripts: hashSource(js), styles: hashSource(css), fetches: "", ...inline }) +
      notices,
  );
}
