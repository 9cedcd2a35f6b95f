// Builds the npm package and the site in target/web, from the WebAssembly that make has built.

import { mkdirSync, rmSync } from "node:fs";
import { buildCompanion } from "./companion.js";
import { buildPackage } from "./package.js";
import { buildSite } from "./site.js";
import { out, version } from "./tools.js";

for (const folder of ["package", "site", "types"])
  rmSync(`${out}/${folder}`, { recursive: true, force: true });
mkdirSync(out, { recursive: true });
buildPackage(`${out}/package`);
buildSite(`${out}/site`);
buildCompanion(`${out}/site/companion`);
console.log(`Built target/web/coldseal-${version}.tgz and target/web/site`);
