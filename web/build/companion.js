// The companion for a phone. Its build is named by the hash of all that it is made of.

import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { buildSync } from "esbuild";
import { common, crateNotices, filled, hash, packageNotices, policy, version, wasm } from "./tools.js";

const SELF = "'self'";
const rules = policy({ scripts: SELF, styles: SELF, fetches: `${SELF} http://127.0.0.1:*`, more: [`manifest-src ${SELF}`, `worker-src ${SELF}`] });

export function buildCompanion(outdir) {
  const bundle = (names, more) => buildSync({ ...common, entryPoints: names.map((name) => `./companion/${name}`), outdir, minify: true, metafile: true, ...more });
  const workers = (names, more) => bundle(names.map((name) => `src/workers/${name}.ts`), { format: "iife", ...more });
  const files = () => readdirSync(outdir).sort().map((name) => [name, `sha256-${hash(readFileSync(`${outdir}/${name}`))}`]);
  const finish = (build) => {
    writeFileSync(`${outdir}/index.html`, filled("companion/index.html", { policy: rules, version: `${version}, build ${build}` }));
    const kept = files().filter(([name]) => !["NOTICES.txt", "offline.js"].includes(name));
    const hashes = Object.fromEntries(kept.map(([name, integrity]) => [name === "index.html" ? "./" : name, integrity]));
    workers(["offline"], { define: { BUILD: JSON.stringify(build), FILES: JSON.stringify(hashes) } });
  };

  const scripts = [bundle(["src/main.ts"], { splitting: true }), workers(["key", "lens"])];
  bundle(["style.css"]);
  const copies = {
    "phone.wasm": wasm("phone"),
    "lens.wasm": wasm("lens", "lens"),
    "icon.svg": "../assets/companion.svg",
    "icon.png": "../assets/companion.png",
    "manifest.webmanifest": "companion/manifest.webmanifest",
  };
  for (const [name, source] of Object.entries(copies)) cpSync(source, `${outdir}/${name}`);
  writeFileSync(`${outdir}/NOTICES.txt`, packageNotices(...scripts) + crateNotices("companion"));
  finish("");
  finish(hash(JSON.stringify(files()), "hex").slice(0, 12));
}
