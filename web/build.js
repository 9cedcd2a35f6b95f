// Builds the npm package and the site in target/web, from the WebAssembly that make has built.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { buildSync } from "esbuild";

process.chdir(import.meta.dirname);
const [out, wasm] = ["../target/web", "../target/wasm32-unknown-unknown/wasm/coldseal_wasm.wasm"];
const read = (path) => readFileSync(path, "utf8");
const run = (program, ...parameters) => execFileSync(program, parameters, { encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
const common = { absWorkingDir: import.meta.dirname, bundle: true, format: "esm", target: "es2022", logLevel: "warning" };
const version = /^version = "(.*)"/m.exec(read("../Cargo.toml"))[1];
const crates = run("../packaging/notices.sh", "judge.wasm", "..");

function buildPackage(folder) {
  const entryPoints = ["index", "load.web", "load.node"].map((name) => `./package/src/${name}.ts`);
  buildSync({ ...common, entryPoints, outdir: folder, external: ["#load", "node:*"], tsconfigRaw: {} });
  run("npx", "tsc", "--noEmit", "false", "--declaration", "--emitDeclarationOnly", "--outDir", `${out}/types`);
  for (const name of ["index", "types", "lookup", "follows", "newest"]) {
    cpSync(`${out}/types/package/src/${name}.d.ts`, `${folder}/${name}.d.ts`);
  }
  cpSync(wasm, `${folder}/judge.wasm`);
  cpSync("package/README.md", `${folder}/README.md`);
  for (const licence of ["LICENSE-MIT", "LICENSE-APACHE"]) cpSync(`../${licence}`, `${folder}/${licence}`);
  writeFileSync(`${folder}/NOTICES`, crates);
  writeFileSync(`${folder}/package.json`, JSON.stringify({ ...JSON.parse(read("package/package.json")), version }, null, 2));
  run("npm", "pack", folder, "--pack-destination", out, "--silent");
}

function page({ scripts, styles, fetches, script, style }) {
  const policy = [
    "default-src 'none'",
    `script-src ${scripts} 'wasm-unsafe-eval'`,
    `style-src ${styles}`,
    "img-src https: data:",
    `connect-src ${fetches} wss: https: ws://127.0.0.1:* ws://localhost:*`,
    "base-uri 'none'",
    "form-action 'none'",
    "require-trusted-types-for 'script'",
  ].join("; ");
  const parts = { policy, script, style };
  return read("site/index.html").replace(/\{(policy|script|style)\}/g, (_, name) => parts[name]);
}

/** The licence of each npm package that is in a bundle. */
function packageNotices({ inputs }) {
  const folders = new Set(Object.keys(inputs).flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  const notice = (folder) => {
    const { name, version, license } = JSON.parse(read(`${folder}/package.json`));
    const texts = readdirSync(folder).filter((file) => /licen[cs]e/i.test(file));
    return `======== ${name} ${version}: ${license}\n${texts.map((file) => read(`${folder}/${file}`)).join("\n")}\n`;
  };
  return `The page's script holds these packages.\n\n${[...folders].sort().map(notice).join("")}`;
}

function buildSite(folder) {
  const options = { ...common, entryPoints: ["./site/src/main.ts"], minify: true };
  const { metafile } = buildSync({ ...options, outdir: folder, splitting: true, metafile: true });
  const css = buildSync({ ...common, entryPoints: ["./site/style.css"], minify: true, write: false }).outputFiles[0].text;
  writeFileSync(`${folder}/style.css`, css);
  cpSync(wasm, `${folder}/judge.wasm`);
  writeFileSync(`${folder}/NOTICES.txt`, packageNotices(metafile) + crates);
  const linked = { script: '<script type="module" src="main.js"></script>', style: '<link rel="stylesheet" href="style.css" />' };
  writeFileSync(`${folder}/index.html`, page({ scripts: "'self'", styles: "'self'", fetches: "'self'", ...linked }));

  const paths = { coldseal: ["./package/src/index.ts"], "#load": ["./site/src/load.inline.ts"] };
  const define = { JUDGE_BASE64: JSON.stringify(readFileSync(wasm).toString("base64")) };
  const js = buildSync({ ...options, define, tsconfigRaw: { compilerOptions: { paths } }, write: false }).outputFiles[0].text;
  const hash = (text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
  const inline = { script: `<script type="module">${js}</script>`, style: `<style>${css}</style>` };
  const notices = `<!--\n${read(`${folder}/NOTICES.txt`).replaceAll(/--+!?>|<!--/g, "")}-->\n`;
  writeFileSync(`${folder}/coldseal.html`, page({ scripts: hash(js), styles: hash(css), fetches: "", ...inline }) + notices);
}

for (const folder of ["package", "site", "types"]) rmSync(`${out}/${folder}`, { recursive: true, force: true });
mkdirSync(out, { recursive: true });
buildPackage(`${out}/package`);
buildSite(`${out}/site`);
console.log(`Built target/web/coldseal-${version}.tgz and target/web/site`);
