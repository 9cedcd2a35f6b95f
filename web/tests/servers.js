// Relays and a web server on loopback.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { matchFilter } from "nostr-tools/filter";
import { verifyEvent } from "nostr-tools/pure";
import { WebSocket, WebSocketServer } from "ws";

export const projectPath = (path) => join(import.meta.dirname, "../..", path);

/** Creates a temporary folder, which is removed when the process exits. */
export function tempFolder() {
  const folder = mkdtempSync(join(tmpdir(), "coldseal-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

async function listen(server) {
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  return `127.0.0.1:${server.address().port}`;
}

/** An address at which every connection is dropped. */
export async function deadRelay() {
  return `ws://${await listen(createServer().on("connection", (socket) => socket.destroy()))}`;
}

/** Starts PyPI's nostr-relay, and returns its URL. */
export async function realRelay() {
  const folder = tempFolder();
  const probe = createServer();
  const address = await listen(probe);
  probe.close();
  const settings = readFileSync(projectPath("tests/peers/relay.yaml"), "utf8");
  writeFileSync(join(folder, "relay.yaml"), settings.replaceAll("PORT", address.split(":")[1]));
  const child = spawn(
    projectPath("target/peers/venv/bin/nostr-relay"),
    ["-c", "relay.yaml", "serve"],
    {
      cwd: folder,
      stdio: "ignore",
    },
  );
  child.unref();
  process.on("exit", () => child.kill("SIGINT"));
  for (let tries = 0; ; tries++) {
    try {
      await fetchFrom(`ws://${address}`, { kinds: [1] });
      return `ws://${address}`;
    } catch (error) {
      if (tries > 600) throw error;
      await sleep(100);
    }
  }
}

/** The events that a relay with a page size of 500 returns for these filters. */
export function select(events, filters) {
  const page = (filter) =>
    events
      .filter((event) => matchFilter(filter, event))
      .sort((a, b) => b.created_at - a.created_at)
      .slice(0, Math.min(filter.limit ?? 500, 500));
  return filters.flatMap(page);
}

function deletedReason(events, { id, pubkey }) {
  const deletes = (one) => one.kind === 5 && one.pubkey === pubkey && one.tags.flat().includes(id);
  return events.some(deletes) ? "deleted: by its author" : undefined;
}

/**
 * Starts a relay that stores any event and sends new ones to subscribers. While `refusal` is set,
 * it answers each query with that NOTICE. It refuses an event over `maxBytes`, and one for which
 * `refuses` gives a reason when called with it and the key that has logged in. It heeds deletions.
 * `whileCutOff` does some work while no page is connected, as when a phone has another app in front.
 */
export async function mockRelay(events = []) {
  const server = createServer();
  const subscriptions = new Map();
  const pages = new Set();
  let isCutOff = false;
  const whileCutOff = async (work) => {
    isCutOff = true;
    for (const socket of pages) socket.terminate();
    await sleep(500);
    await work();
    isCutOff = false;
  };
  const relay = {
    events,
    connections: 0,
    refusal: undefined,
    maxBytes: Infinity,
    refuses: () => undefined,
    whileCutOff,
  };
  new WebSocketServer({ server }).on("connection", (socket, request) => {
    const send = (...message) => socket.send(JSON.stringify(message));
    const own = new Map();
    request.socket.unref();
    relay.connections++;
    if (request.headers.origin && isCutOff) return socket.terminate();
    if (request.headers.origin) pages.add(socket);
    let login;
    subscriptions.set(send, own);
    socket.on("close", () => subscriptions.delete(send));
    socket.on("message", (text) => {
      const [verb, subject, ...filters] = JSON.parse(text);
      const reason =
        verb === "EVENT" && (relay.refuses(subject, login) ?? deletedReason(events, subject));
      if (verb === "REQ") {
        if (relay.refusal) send("NOTICE", relay.refusal);
        else for (const event of select(events, filters)) send("EVENT", subject, event);
        send("EOSE", subject);
        own.set(subject, filters);
      } else if (verb === "EVENT" && text.length > relay.maxBytes) {
        send("OK", subject.id, false, "invalid: event too large");
      } else if (reason) {
        if (reason.startsWith("auth-required")) send("AUTH", "a challenge");
        send("OK", subject.id, false, reason);
      } else if (verb === "AUTH") {
        if (verifyEvent(subject) && subject.tags.flat().includes("a challenge"))
          login = subject.pubkey;
        send("OK", subject.id, login !== undefined, "");
      } else if (verb === "EVENT") {
        events.push(subject);
        const deleted = events.findIndex((event) => deletedReason([subject], event));
        if (deleted >= 0) events.splice(deleted, 1);
        send("OK", subject.id, true, "");
        for (const [sendToSubscriber, all] of subscriptions) {
          for (const [name, wanted] of all)
            if (wanted.some((one) => matchFilter(one, subject)))
              sendToSubscriber("EVENT", name, subject);
        }
      } else {
        own.delete(subject);
      }
    });
  });
  return Object.assign(relay, { url: `ws://${await listen(server)}` });
}

async function sendAndCollect(url, message, isLast) {
  const socket = new WebSocket(url);
  const replies = [];
  await once(socket, "open");
  socket.send(JSON.stringify(message));
  await new Promise((done) =>
    socket.on("message", (text) => {
      replies.push(JSON.parse(text));
      if (isLast(replies.at(-1))) done();
    }),
  );
  socket.terminate();
  return replies;
}

export async function fetchFrom(url, filter) {
  const replies = await sendAndCollect(url, ["REQ", "a", filter], ([verb]) => verb !== "EVENT");
  return replies.slice(0, -1).map((reply) => reply[2]);
}

export async function sendTo(url, ...events) {
  for (const event of events) {
    const [verdict] = await sendAndCollect(url, ["EVENT", event], () => true);
    if (verdict[2] !== true) throw new Error(JSON.stringify(verdict));
  }
}

/**
 * Serves `folder` under a subpath, as some hosts do, unless `isDown` is set. `served` lists the
 * files that were served, and `minWork` makes the follower's page accept a mock chain's headers.
 */
export async function webServer(folder) {
  const types = {
    ".html": "text/html",
    ".js": "text/javascript",
    ".css": "text/css",
    ".svg": "image/svg+xml",
  };
  const site = { folder, served: [], isDown: false };
  const server = createServer(async (request, response) => {
    if (site.isDown) return request.socket.destroy();
    const name = new URL(request.url, "http://host").pathname
      .replace(/\/$/, "/index.html")
      .replace(/^\/moved\//, "");
    const content = await readFile(join(site.folder, name)).catch(() => undefined);
    if (content) site.served.push(name);
    if (name === "index.html" && site.minWork)
      return response
        .writeHead(200, { "content-type": "text/html" })
        .end(
          String(content).replace(
            "<head>",
            `<head><meta name="coldseal-min-work" content="${site.minWork}" />`,
          ),
        );
    response
      .writeHead(content ? 200 : 404, {
        "content-type": types[extname(name)] ?? "application/octet-stream",
      })
      .end(content);
  });
  server.on("connection", (socket) => socket.unref());
  return Object.assign(site, { url: `http://${await listen(server)}/moved/` });
}
