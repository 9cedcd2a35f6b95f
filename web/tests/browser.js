// Launches and drives Debian's Chromium. Any contact beyond loopback is blocked and recorded.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chromium } from "playwright-core";
import { WebSocket } from "ws";
import { tempFolder } from "./servers.js";

const executablePath =
  process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
const args = [
  "--disable-background-networking",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

/** If `video` is given, that Y4M file is the browser's camera. */
export function launch(video) {
  const camera = video
    ? ["--use-fake-device-for-media-stream", `--use-file-for-fake-video-capture=${video}`]
    : [];
  return chromium.launch({ executablePath, args: [...args, ...camera] });
}

/**
 * Launches Chromium without Playwright, which records each relay message and so slows the page
 * down.
 */
export async function launchWithoutPlaywright() {
  const asRoot = process.getuid?.() === 0 ? ["--no-sandbox"] : [];
  const flags = [
    "--headless",
    "--no-first-run",
    "--disable-component-update",
    "--remote-debugging-port=0",
    `--user-data-dir=${tempFolder()}`,
  ];
  const child = spawn(executablePath, [...args, ...asRoot, ...flags], {
    stdio: ["ignore", "ignore", "pipe"],
  });
  const address = await new Promise((found) =>
    child.stderr.on("data", (text) => /ws:\S+/.exec(text)?.forEach(found)),
  );
  const socket = new WebSocket(address);
  const waiting = [];
  socket.on("message", (text) => waiting[JSON.parse(text).id]?.(JSON.parse(text).result));
  await once(socket, "open");
  const ask = (method, params, sessionId) =>
    new Promise((done) =>
      socket.send(JSON.stringify({ id: waiting.push(done) - 1, method, params, sessionId })),
    );

  /**
   * Opens `url` in a fresh browser context, waits three seconds, and returns the result of
   * `script`.
   */
  const run = async (url, script, ...values) => {
    const context = await ask("Target.createBrowserContext");
    const target = await ask("Target.createTarget", { url, ...context });
    const { sessionId } = await ask("Target.attachToTarget", { ...target, flatten: true });
    await new Promise((resume) => setTimeout(resume, 3000));
    const expression = `(${script})(...${JSON.stringify(values)})`;
    const { result } = await ask("Runtime.evaluate", { expression, awaitPromise: true }, sessionId);
    await ask("Target.disposeBrowserContext", context);
    return result.value;
  };
  return {
    run,
    close: () =>
      Promise.all([once(child, "exit"), socket.send('{"id":-1,"method":"Browser.close"}')]),
  };
}

/** Forwards a page's WebSocket to a relay on loopback. */
function forwardSocket(socket, url) {
  const relay = new WebSocket(url).on("error", () => socket.close());
  const opened = once(relay, "open").catch(() => undefined);
  socket.onMessage((text) =>
    opened.then(() => {
      if (relay.readyState === relay.OPEN) relay.send(text);
    }),
  );
  socket.onClose(() => relay.terminate());
  relay
    .on("message", (text) => socket.send(String(text)))
    .on("upgrade", ({ socket: tcp }) => tcp.unref());
}

/**
 * Opens `url` in a fresh browser context. `user` is the key of a mock NIP-07 extension, `mockHttps`
 * gives mock HTTPS responses, and the relay `wellKnown` stands in for every public relay.
 */
export async function openPage(
  browser,
  url,
  { user, mockHttps = {}, wellKnown, time, ...options } = {},
) {
  const context = await browser.newContext({ viewport: { width: 360, height: 740 }, ...options });
  const page = await context.newPage();
  const contacts = [];
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => {
    if (/Content.Security|Trusted/i.test(message.text())) errors.push(message.text());
  });
  page.on("websocket", (socket) => {
    if (!socket.url().includes("127.0.0.1")) contacts.push(socket.url());
  });
  await context.route(/^https:/, (route) => {
    const address = route.request().url();
    contacts.push(address);
    const reply =
      typeof mockHttps === "function"
        ? mockHttps(route.request())
        : address in mockHttps && { body: mockHttps[address] };
    return reply
      ? route.fulfill({ ...reply, headers: { "access-control-allow-origin": "*" } })
      : route.abort();
  });
  if (wellKnown)
    await context.routeWebSocket(/^wss:/, (socket) => {
      contacts.push(socket.url());
      forwardSocket(socket, wellKnown);
    });
  if (user) {
    await page.exposeFunction("sign", ({ kind, created_at, tags, content }) =>
      user.sign(kind, created_at, tags, content),
    );
    await page.addInitScript(
      (pubkey) =>
        (window.nostr = {
          getPublicKey: async () => pubkey,
          signEvent: (event) => window.sign(event),
        }),
      user.pubkey,
    );
  }
  if (time) await page.clock.setFixedTime(1000 * time);
  await page.goto(url);
  const press = (name) => page.getByRole("button", { name }).first().click();
  const sees = (text) => page.getByText(text).first().waitFor();
  return { page, contacts, errors, press, sees };
}

/** Opens a link to the follower's page, and has it checked. It takes the options of `openPage`. */
export async function checkLink(browser, link, options) {
  const visitor = await openPage(browser, link, options);
  await visitor.press(/Check this link|Check the dates/);
  await visitor.page.locator("[data-checked=true]").waitFor();
  visitor.contacts.length = 0;
  return visitor;
}
