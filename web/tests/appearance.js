// Checks a screen for accessibility violations, horizontal overflow and page errors.

import assert from "node:assert/strict";
import { mkdirSync } from "node:fs";
import axe from "axe-core";
import { projectPath } from "./servers.js";

/**
 * Checks in light and dark, at phone and desktop widths, and saves screenshots in target/screens.
 */
export async function checkAppearance({ page, errors }, name, fullPage = true) {
  mkdirSync(projectPath("target/screens"), { recursive: true });
  await page.evaluate(axe.source);
  for (const [colorScheme, width] of [
    ["dark", 1100],
    ["light", 1100],
    ["dark", 360],
    ["light", 360],
  ]) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 740 });
    await page.waitForTimeout(50);
    const { violations } = await page.evaluate(() => window.axe.run({ preload: false }));
    assert.deepEqual(
      violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
      [],
      name,
    );
    assert.ok(
      (await page.evaluate(() => document.documentElement.scrollWidth)) <= width,
      `${name} is too wide`,
    );
    assert.deepEqual(errors, []);
    await page.screenshot({
      path: projectPath(`target/screens/${name}-${colorScheme}-${width}.png`),
      fullPage,
      caret: "initial",
    });
  }
}
