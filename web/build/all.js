// Builds the npm package and the site in target/web, from the WebAssembly that make has built.

import { mkdirSync, rmSync } from "node:fs";
import { buildCompanion } from "./companion.js";
import { buildPackage } from "./package.js";
import { buildSite } from "./site.js";
import { outputFolder, version } from "./tools.js";

for (const folder of ["package", "site", "types"])
  rmSync(`${outputFolder}/${folder}`, { recursive: true, force: true });
mkdirSync(outputFolder, { recursive: true });
buildPackage(`${outputFolder}/package`);
buildSite(`${outputFolder}/site`);
buildCompanion(`${outputFolder}/site/companion`);
console.log(`Built target/web/coldseal-${version}.tgz and target/web/site`);
