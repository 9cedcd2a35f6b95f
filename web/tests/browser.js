// Debian's Chromium, in which any contact beyond loopback is stopped and noted.

import { execFileSync } from "node:child_process";
import { chromium } from "playwright-core";

export function launch() {
  const executablePath = process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
  return chromium.launch({ executablePath, args: ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"] });
}

/** `user` is a key for its extension, and `outside` answers for some addresses beyond loopback. */
export async function visit(browser, url, { user, outside = {}, ...options } = {}) {
  const context = await browser.newContext({ viewport: { width: 360, height: 740 }, ...options });
  const [page, contacts, errors] = [await context.newPage(), [], []];
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => /Content.Security|Trusted/i.test(message.text()) && errors.push(message.text()));
  page.on("websocket", (socket) => socket.url().includes("127.0.0.1") || contacts.push(socket.url()));
  await context.route(/^https:/, (route) => {
    const address = route.request().url();
    contacts.push(address);
    return address in outside ? route.fulfill({ body: outside[address], headers: { "access-control-allow-origin": "*" } }) : route.abort();
  });
  if (user) {
    await page.exposeFunction("sign", ({ kind, created_at, tags, content }) => user.sign(kind, created_at, tags, content));
    await page.addInitScript((pubkey) => (window.nostr = { getPublicKey: async () => pubkey, signEvent: (event) => window.sign(event) }), user.pubkey);
  }
  await page.goto(url);
  const press = (name) => page.getByRole("button", { name }).first().click();
  const sees = (text) => page.getByText(text).first().waitFor();
  return { page, contacts, errors, press, sees };
}
