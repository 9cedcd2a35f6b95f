// The companion for a phone. Its build is named by the hash of all that it is made of.

import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { buildSync } from "esbuild";
import {
  common,
  crateNotices,
  filled,
  hash,
  packageNotices,
  policy,
  version,
  wasm,
} from "./tools.js";

const SELF = "'self'";
const rules = policy({
  scripts: SELF,
  styles: SELF,
  fetches: `${SELF} http://127.0.0.1:*`,
  more: [`manifest-src ${SELF}`, `worker-src ${SELF}`],
});

/** What the module shows a newcomer, so that the page can show it before the module has come. */
function firstView() {
  const page = { date: () => 0, ticks: () => 0, utc_offset: () => 0, random_byte: () => 0 };
  const { exports } = new WebAssembly.Instance(
    new WebAssembly.Module(readFileSync(wasm("phone"))),
    { page },
  );
  const browser = {
    follower_page: "",
    has_extension: false,
    has_update: false,
    may_lose_data: false,
  };
  const call = Buffer.from(
    JSON.stringify({
      type: "open",
      saved: { tables: null, copy: [] },
      is_practice: false,
      browser,
    }),
  );
  const buffer = (length, start = exports.buffer(length)) =>
    Buffer.from(exports.memory.buffer, start, length);
  call.copy(buffer(call.length));
  return JSON.parse(buffer(exports.call(call.length))).view;
}

export function buildCompanion(outdir) {
  const bundle = (names, more) =>
    buildSync({
      ...common,
      entryPoints: names.map((name) => `./companion/${name}`),
      outdir,
      minify: true,
      metafile: true,
      ...more,
    });
  const workers = (names, more) =>
    bundle(
      names.map((name) => `src/workers/${name}.ts`),
      { format: "iife", ...more },
    );
  const files = () =>
    readdirSync(outdir)
      .sort()
      .map((name) => [name, `sha256-${hash(readFileSync(`${outdir}/${name}`))}`]);
  const finish = (build) => {
    writeFileSync(
      `${outdir}/index.html`,
      filled("companion/index.html", "phone-page", { policy: rules, version, build }),
    );
    const kept = files().filter(([name]) => !["NOTICES.txt", "offline.js"].includes(name));
    const hashes = Object.fromEntries(
      kept.map(([name, integrity]) => [name === "index.html" ? "./" : name, integrity]),
    );
    workers(["offline"], {
      define: { BUILD: JSON.stringify(build), FILES: JSON.stringify(hashes) },
    });
  };

  const scripts = [
    bundle(["src/main.ts"], { define: { WELCOME: JSON.stringify(firstView()) } }),
    workers(["key", "scanner"]),
  ];
  bundle(["style.css"]);
  const copies = {
    "phone.wasm": wasm("phone"),
    "scanner.wasm": wasm("scanner", "scanner"),
    "icon.svg": "../assets/companion.svg",
    "icon.png": "../assets/companion.png",
    "manifest.webmanifest": "companion/manifest.webmanifest",
  };
  for (const [name, source] of Object.entries(copies)) cpSync(source, `${outdir}/${name}`);
  writeFileSync(`${outdir}/NOTICES.txt`, packageNotices(...scripts) + crateNotices("companion"));
  finish("");
  finish(hash(JSON.stringify(files()), "hex").slice(0, 12));
}
