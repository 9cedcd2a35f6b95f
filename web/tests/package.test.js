// The package as `npm pack` makes it, installed outside the checkout.

import assert from "node:assert/strict";
import { execFile, execFileSync } from "node:child_process";
import { readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";
import { nprofileEncode, npubEncode, nsecEncode } from "nostr-tools/nip19";
import { launch, openPage } from "./browser.js";
import { createKey, now, rescue, run } from "./programs.js";
import { deadRelay, projectPath, realRelay, select, tempFolder, webServer } from "./servers.js";
import { randomStory, Scenario } from "./scenario.js";

const folder = tempFolder();
const write = (name, content) =>
  writeFileSync(
    join(folder, name),
    typeof content === "string" ? content : JSON.stringify(content),
  );
const installed = (name) => join(folder, "node_modules/coldseal", name);
const vector = (name) => JSON.parse(readFileSync(projectPath(`vectors/${name}`)));
const queryOver = (events) => async (filters) => select(events, filters);
const node = async (name) =>
  (await promisify(execFile)("node", [name], { cwd: folder, timeout: 120_000 })).stdout;

const { version } = JSON.parse(readFileSync(projectPath("target/web/package/package.json")));
write("package.json", { type: "module" });
execFileSync(
  "npm",
  [
    "install",
    "--offline",
    "--silent",
    "--no-audit",
    projectPath(`target/web/coldseal-${version}.tgz`),
  ],
  { cwd: folder },
);
const dependencies = readdirSync(join(folder, "node_modules")).filter(
  (name) => !name.startsWith("."),
);
for (const name of ["nostr-tools", "@nostr-dev-kit", "applesauce-relay", "rxjs", "ws"]) {
  symlinkSync(projectPath(`web/node_modules/${name}`), join(folder, "node_modules", name));
}
const { checkFollows, lookUp, lookUpAll } = await import(installed("index.js"));

let homes = 0;
async function assertSameAsTheCommands(name, { identity, events, headers = {}, posts }) {
  const bystander = createKey().sign(1, 1);
  for (const [file, content] of Object.entries({
    events: [bystander, ...events],
    headers,
    posts: [bystander, ...posts],
  }))
    write(file, content);
  const command = (words) =>
    run(
      folder,
      "coldseal-online",
      `${words} --events events --headers headers --json --home ${homes++}`,
      true,
    );
  const status = JSON.parse(await command(`status ${identity}`));
  const verdicts = (await command(`attribute posts --identity ${identity}`))
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line).verdict);
  for (const source of [{ events: [bystander, ...events] }, { query: queryOver(events) }]) {
    const answer = await lookUp(identity, { ...source, headers });
    for (const field of ["state", "active", "complete", "certain", "epochs", "claims", "filters"]) {
      assert.deepEqual(answer[field], status[field], `${name}: ${field}`);
    }
    assert.deepEqual([bystander, ...posts].map(answer.speaksFor), verdicts, name);
  }
  return status;
}

test("it has no dependency, and is small", () => {
  const size = (name) => gzipSync(readFileSync(installed(name))).length;
  assert.deepEqual(dependencies, ["coldseal"]);
  assert.ok(size("index.js") + size("load.web.js") <= 8000, `${size("index.js")}`);
  assert.ok(size("judge.wasm") <= 300_000, `${size("judge.wasm")}`);
});

test("every vector and verdict case gives the commands' answer", async () => {
  const { root, cases } = vector("lineage.json");
  for (const { name, events, state, active, posts = [] } of cases) {
    const asked = [...events, ...posts.map(({ event }) => event)];
    const status = await assertSameAsTheCommands(name, { identity: root, events, posts: asked });
    assert.deepEqual([status.state, status.active?.pubkey ?? null], [state, active]);
  }
  for (const { name, events, headers, ask } of vector("verdicts.json").cases) {
    await assertSameAsTheCommands(name, { events, headers, ...ask });
  }
});

test("so do random stories", async () => {
  const states = new Set();
  for (let seed = 0; seed < Number(process.env.STORIES ?? 60); seed++) {
    states.add((await assertSameAsTheCommands(`story ${seed}`, randomStory(seed))).state);
  }
  assert.equal(states.size, 3);
});

test("the module loads only when there is something to judge", async () => {
  const scenario = new Scenario("lazy");
  const plain = createKey();
  const lists = [
    plain.sign(10050, 1, [["relay", "wss://a.example"]]),
    plain.sign(30001, 1, [["d", "pin"]]),
  ];
  const old = scenario.key();
  scenario.move(old);
  write(
    "lazy.js",
    `
    import { lookUp, lookUpAll } from "coldseal";
    import { matchFilters } from "nostr-tools/filter";
    let loads = 0;
    WebAssembly.Module = new Proxy(WebAssembly.Module, { construct: (Module, [bytes]) => (loads++, new Module(bytes)) });
    const query = async (filters) => ${JSON.stringify([...lists, ...scenario.events])}.filter((event) => matchFilters(filters, event));
    const quiet = [await lookUp("${plain.pubkey}", { query }), ...(await lookUpAll(["${npubEncode(plain.pubkey)}"], { query }))];
    console.log(quiet.map((answer) => answer.state + answer.complete).join(), loads, (await lookUp("${old.pubkey}", { query })).state, loads);`,
  );
  assert.equal(await node("lazy.js"), "nonetrue,nonetrue 0 active 1\n");
});

test("without the module it asks just what the judge would", async () => {
  const key = vector("lineage.json").root;
  const asked = async (identity, more) => {
    const all = new Set();
    await lookUp(identity, {
      ...more,
      query: async (filters) => {
        filters.forEach((filter) => all.add(JSON.stringify(Object.entries(filter).sort())));
        return [];
      },
    });
    return [...all].sort();
  };
  const events = [createKey().sign(1, 1)];
  const npub = npubEncode(createKey().pubkey);
  assert.deepEqual(await asked(npub), await asked(npub, { events }));
  const alone = await asked(key);
  const judged = await asked(key, { events });
  assert.ok(judged.length && judged.every((filter) => alone.includes(filter)));
});

test("a relay's hints spare queries, and one that holds more leaves the answer uncertain", async () => {
  const scenario = new Scenario("hints");
  const old = scenario.key();
  const next = scenario.move(old);
  const lookUpWith = async (hints, events) => {
    let queries = 0;
    const query = async (filters) => (queries++, Object.assign(select(events, filters), { hints }));
    return { ...(await lookUp(npubEncode(old.pubkey), { query })), queries };
  };
  const plain = await lookUpWith(undefined, scenario.events);
  const hinted = await lookUpWith(["finish"], scenario.events);
  assert.deepEqual([plain.active.pubkey, hinted.active.pubkey], [next.pubkey, next.pubkey]);
  assert.ok(hinted.queries < plain.queries);
  assert.equal((await lookUpWith(["more"], [])).certain, false);
});

test("an identity is read in any spelling, and a secret is refused without being repeated", async () => {
  const { pubkey, secret } = createKey();
  const relays = Array.from({ length: 20 }, (_, n) => `wss://relay-number-${n}.example`);
  for (const text of [
    pubkey.toUpperCase(),
    ` nostr:${npubEncode(pubkey)}\u200b\n`,
    nprofileEncode({ pubkey, relays }),
  ]) {
    assert.equal((await lookUp(text, { query: queryOver([]) })).key, pubkey);
  }
  await assert.rejects(
    lookUp(nsecEncode(secret)),
    ({ message }) => message.includes("secret key") && !message.includes("nsec1"),
  );
  for (const text of [
    "",
    npubEncode(pubkey).replace(/.$/, (last) => (last === "q" ? "p" : "q")),
    "npub1\u{1f511}",
  ]) {
    await assert.rejects(lookUp(text), /no npub/);
  }
});

test("a failed, silent or odd source gives no yes, and the memory outlasts a thief", async () => {
  const scenario = new Scenario("memory");
  const old = scenario.key();
  const next = scenario.move(old);
  const post = next.sign(1, scenario.now);
  const failing = () => Promise.reject(new Error("down \ud83d"));
  for (const query of [failing, () => new Promise(() => {}), async () => 7]) {
    const answer = await lookUp(next.pubkey, { query, timeout: 50 });
    assert.deepEqual(
      [answer.complete, answer.certain, answer.speaksFor(post)],
      [false, false, "unknown"],
    );
  }
  const partial = await lookUp(old.pubkey, {
    query: {
      up: async (filters) => [...select(scenario.events, filters), null, { kind: "x" }],
      down: failing,
    },
  });
  assert.deepEqual(
    [partial.complete, partial.speaksFor(post), partial.speaksFor(null)],
    [false, "yes", "no"],
  );

  const memory = JSON.parse(
    JSON.stringify((await lookUp(old.pubkey, { query: queryOver(scenario.events) })).memory),
  );
  const owners = scenario.events.splice(0);
  scenario.move(old);
  for (const events of [[], scenario.events]) {
    assert.equal(
      (await lookUp(old.pubkey, { query: queryOver(events), memory })).active.pubkey,
      next.pubkey,
    );
  }
  const query = queryOver([...owners, ...scenario.events]);
  const { claims } = await lookUp(old.pubkey, { query });
  const choice = claims.find((claim) => JSON.stringify(owners).includes(claim.anchor));
  assert.equal((await lookUp(old.pubkey, { query, choice })).active.pubkey, next.pubkey);
  await assert.rejects(
    lookUp(old.pubkey, { query, memory: { ...memory, version: 2 } }),
    /Update Coldseal/,
  );
});

test("a bound timestamp dates the acceptance of a root, once its header is given", async () => {
  const scenario = new Scenario("age");
  const old = scenario.key();
  scenario.move(old, "bound");
  const age = (headers) =>
    lookUp(old.pubkey, { query: queryOver(scenario.events), headers }).then((answer) => [
      answer.existed_by,
      answer.unchecked,
    ]);
  assert.deepEqual(
    [await age(), await age(scenario.headers)],
    [
      [null, true],
      [scenario.start + 600 * 210, false],
    ],
  );
});

test("a whole list is looked up in batches, and changed with nothing lost", async () => {
  const scenario = new Scenario("follows");
  const me = createKey();
  const first = scenario.key();
  const second = scenario.key();
  const [next] = [first, second].map((key) => scenario.move(key));
  const others = Array.from({ length: 300 }, (_, n) => n.toString(16).padStart(64, "0"));
  const sizes = [];
  const query = async (filters) => {
    sizes.push(...filters.map((filter) => filter.authors?.length ?? 0));
    return select(scenario.events, filters);
  };
  const answers = await lookUpAll([...others, first.pubkey], { query });
  assert.deepEqual(
    [
      answers.length,
      answers.filter((one) => one.move).length,
      answers[300].active.pubkey,
      Math.max(...sizes),
    ],
    [301, 1, next.pubkey, 96],
  );

  const tags = [
    ["p", first.pubkey, "wss://a.example", "Ada"],
    ["p", second.pubkey],
    ["t", "tea"],
    ...others.map((key) => ["p", key]),
  ];
  scenario.events.push(me.sign(3, now() + 60, [["-"], ...tags], "kept"));
  const check = await checkFollows(npubEncode(me.pubkey), { query });
  assert.deepEqual(
    check.moves.map((move) => [move.old, move.doubts]),
    [
      [first.pubkey, ["first-seen"]],
      [second.pubkey, ["first-seen"]],
    ],
  );
  assert.equal(check.change([]), null);
  const change = check.change([first.pubkey]);
  tags[0][1] = next.pubkey;
  assert.deepEqual(
    [change.event.tags, change.event.content, change.event.created_at > now() + 30],
    [tags, "kept", true],
  );
  const sign = (content) => me.sign(3, change.event.created_at, tags, content);
  await change.confirm(sign("kept"));
  await assert.rejects(change.confirm(sign("altered")), /something other/);
  assert.deepEqual(
    (await checkFollows(me.pubkey, { query, memory: change.memory })).moves.map(
      (move) => move.doubts,
    ),
    [[], ["first-seen"]],
  );

  const unsure = await checkFollows(me.pubkey, {
    query: { up: query, down: () => Promise.reject(new Error("down")) },
  });
  assert.throws(() => unsure.change([first.pubkey]), /may hold a newer one/);
  scenario.events.push(me.sign(3, now() + 99));
  await assert.rejects(change.confirm(sign("kept")), /changed in the meantime/);
});

test("a relay that takes one query at a time still gives a whole answer", async () => {
  const scenario = new Scenario("busy");
  const me = createKey();
  const follows = Array.from({ length: 600 }, () => scenario.key());
  [0, 300, 599].forEach((at) => scenario.move(follows[at]));
  scenario.events.push(
    me.sign(
      3,
      1,
      follows.map((key) => ["p", key.pubkey]),
    ),
  );
  let open = 0;
  let refusals = 0;
  const query = async (filters) => {
    if (open) throw new Error(`too many subscriptions: ${++refusals}`);
    open++;
    await new Promise((resume) => setTimeout(resume, 2));
    open--;
    return select(scenario.events, filters);
  };
  const { moves, warnings } = await checkFollows(me.pubkey, { query });
  assert.deepEqual(
    [moves.map((move) => move.doubts), warnings, refusals > 0],
    [Array(3).fill(["first-seen"]), [], true],
  );
});

test("each example in its README runs against another party's relay", async () => {
  const relay = await realRelay();
  const dead = await deadRelay();
  const ada = await rescue(relay, "https://example.com");
  const examples = readFileSync(installed("README.md"), "utf8")
    .split("```js\n")
    .slice(1)
    .map((part) => part.split("```")[0]);
  assert.equal(examples.length, 4);
  const cases = [
    [[relay], "true true"],
    [[relay, dead], "false true"],
    [[dead], "false false"],
  ];
  for (const [example, [relays, expected]] of examples
    .slice(0, 3)
    .flatMap((one) => cases.map((other) => [one, other]))) {
    write(
      "socket.js",
      'import { WebSocket } from "ws"; globalThis.WebSocket ??= class extends WebSocket { constructor(url) { super(url); this.on("error", () => {}); } };',
    );
    write(
      "example.js",
      `import "./socket.js"; const [npub, relays] = ${JSON.stringify([npubEncode(ada.old.pubkey), relays])};\n${example}
      console.log(answer.active?.pubkey, answer.complete, answer.certain); process.exit();`,
    );
    assert.equal(
      (await node("example.js")).trim().split("\n").at(-1),
      `${relays.includes(relay) ? ada.new.pubkey : undefined} ${expected}`,
      example,
    );
  }

  const me = createKey();
  write(
    "example.js",
    `import { finalizeEvent } from "nostr-tools/pure"; import { fetchFrom, sendTo } from "${projectPath("web/tests/servers.js")}";
    const [me, secret] = ["${me.pubkey}", Uint8Array.of(${me.secret})];
    const [query, publish] = [([filter]) => fetchFrom("${relay}", filter), (event) => sendTo("${relay}", event)];
    const [sign, askTheUser] = [(event) => finalizeEvent({ ...event }, secret), (moves) => moves.map((move) => move.old)];
    let memory;
    await publish(${JSON.stringify(me.sign(3, now() - 9, [["p", ada.old.pubkey]]))});
    ${examples[3]}
    console.log((await query([{ kinds: [3], authors: [me] }]))[0].tags.join(), Object.keys(memory.choices).length);`,
  );
  assert.equal(await node("example.js"), `p,${ada.new.pubkey} 2\n`);
});

test("its types hold in strict mode, and it works in a Vite build with no plug-in", async () => {
  const { root, events } = vector("known-answers.json");
  write("index.html", '<script type="module" src="./main.ts"></script>');
  write(
    "main.ts",
    `import { type Answer, lookUp } from "coldseal";
    void lookUp("${root}", { query: async () => ${JSON.stringify(events)} }).then((answer: Answer) => document.body.append(answer.active?.label ?? ""));`,
  );
  const tool = (name, ...words) =>
    execFileSync(projectPath(`web/node_modules/.bin/${name}`), words, {
      cwd: folder,
      encoding: "utf8",
    });
  tool("tsc", "--strict", "--noEmit", "--module", "nodenext", "--target", "es2022", "main.ts");
  tool("vite", "build", "--base", "./");
  const site = await webServer(join(folder, "dist"));
  const browser = await launch();
  try {
    await (await openPage(browser, site.url)).sees("2025-Q2");
    assert.equal(site.served.filter((name) => name.endsWith(".wasm")).length, 1);
  } finally {
    await browser.close();
  }
});
