// Builds and packs the npm package.

import { cpSync, writeFileSync } from "node:fs";
import { buildSync } from "esbuild";
import {
  crateNotices,
  esbuildOptions,
  outputFolder,
  read,
  run,
  version,
  wasmPath,
} from "./tools.js";

export function buildPackage(folder) {
  const entryPoints = ["index", "load.web", "load.node"].map((name) => `./package/src/${name}.ts`);
  buildSync({
    ...esbuildOptions,
    entryPoints,
    outdir: folder,
    external: ["#load", "node:*"],
    tsconfigRaw: {},
  });
  run(
    "npx",
    "tsc",
    "--noEmit",
    "false",
    "--declaration",
    "--emitDeclarationOnly",
    "--outDir",
    `${outputFolder}/types`,
  );
  for (const name of ["index", "types", "lookup", "follows", "newest"]) {
    cpSync(`${outputFolder}/types/package/src/${name}.d.ts`, `${folder}/${name}.d.ts`);
  }
  cpSync(wasmPath("judge"), `${folder}/judge.wasm`);
  cpSync("package/README.md", `${folder}/README.md`);
  for (const licence of ["LICENSE-MIT", "LICENSE-APACHE"])
    cpSync(`../${licence}`, `${folder}/${licence}`);
  writeFileSync(`${folder}/NOTICES`, crateNotices("judge.wasm"));
  writeFileSync(
    `${folder}/package.json`,
    JSON.stringify({ ...JSON.parse(read("package/package.json")), version }, null, 2),
  );
  run("npm", "pack", folder, "--pack-destination", outputFolder, "--silent");
}
