// Followers on relays as they are: from the announcement to the new key, with no follow lost.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { decode, nprofileEncode, npubEncode } from "nostr-tools/nip19";
import { checkAppearance } from "./appearance.js";
import { checkLink, launch, openPage } from "./browser.js";
import { createKey, DAY, now, rescue } from "./programs.js";
import { Scenario } from "./scenario.js";
import { fetchFrom, mockRelay, projectPath, realRelay, sendTo, webServer } from "./servers.js";

const [site, browser] = await Promise.all([webServer(projectPath("target/web/site")), launch()]);
after(() => browser.close());

const linkTo = ({ pubkey }, ...relays) => `${site.url}#${nprofileEncode({ pubkey, relays })}`;
const people = (count) =>
  Array.from({ length: count }, (_, n) => ["p", String(n).padStart(64, "a")]);
const relayList = (user, time, ...urls) =>
  user.sign(
    10002,
    time,
    urls.map((url) => ["r", url]),
  );
const followsAt = async (url, { pubkey }) =>
  (await fetchFrom(url, { kinds: [3], authors: [pubkey] }))[0].tags.map((tag) => tag[1]);

/** Someone has moved. The link's relay has that, and a year-old list of ten that follows them. */
async function staleWorld(seed) {
  const [me, scenario] = [createKey(), new Scenario(seed)];
  const old = scenario.key();
  const next = scenario.move(old);
  const list = (count, time) => me.sign(3, time, [...people(count - 1), ["p", old.pubkey]]);
  const linked = await mockRelay([...scenario.events, list(10, now() - 365 * DAY)]);
  const own = await mockRelay([list(300, now() - DAY)]);
  const visit = async (options) => {
    const visitor = await checkLink(browser, linkTo(old, linked.url), {
      wellKnown: linked.url,
      user: me,
      ...options,
    });
    await visitor.press("Follow the new key");
    return visitor;
  };
  return { me, old, next, linked, own, visit };
}

test("a rescue passes a paid, a rate-limited and an open relay, and a follower comes along", async () => {
  const old = createKey();
  const [paid, limited, open] = await Promise.all([mockRelay(), mockRelay(), realRelay()]);
  paid.refuses = ({ pubkey }) => (pubkey === old.pubkey ? undefined : "restricted: members only");
  const sent = [];
  limited.refuses = () => {
    sent.push(Date.now());
    const isBurst = sent.filter((time) => time > Date.now() - 1500).length > 2;
    return isBurst ? "rate-limited: slow down" : undefined;
  };
  const [me, other] = [createKey(), createKey()];
  const follows = [...people(1499), ["p", old.pubkey]];
  await sendTo(open, me.sign(3, now() - 9, follows), relayList(me, now(), open));
  await sendTo(open, other.sign(3, now() - 9, [["p", old.pubkey]]));
  const ada = await rescue(open, site.url, { old, otherRelays: [paid.url, limited.url] });
  assert.ok(sent.length > limited.events.length, "the limit was never reached");
  const count = async () => {
    const { moved, remaining, complete } = JSON.parse(await ada.online("followers --json"));
    return [moved, remaining, complete];
  };
  assert.deepEqual(await count(), [0, 2, true]);

  const [farewell] = await fetchFrom(limited.url, { kinds: [1], authors: [old.pubkey] });
  limited.refuses = () => undefined;
  for (const url of [paid.url, limited.url, open])
    await sendTo(url, old.sign(5, now(), [["e", farewell.id]]));
  assert.deepEqual(await fetchFrom(limited.url, { ids: [farewell.id] }), []);

  const [{ content }] = await fetchFrom(limited.url, { kinds: [1], authors: [ada.new.pubkey] });
  assert.ok(content.includes(npubEncode(old.pubkey)) && content.includes(ada.fingerprint));
  const link = content.split(/\s/).at(-1);
  assert.deepEqual(decode(link.split("#")[1]).data.relays, [limited.url, open]);
  const { press, sees } = await checkLink(browser, link, { wellKnown: open, user: me });
  await press("Follow the new key");
  await sees("and has 1,500 people");
  await press("Sign and publish");
  await sees("Your follow list is updated");
  assert.deepEqual(await followsAt(open, me), [
    ...follows.slice(0, -1).map((tag) => tag[1]),
    ada.new.pubkey,
  ]);
  assert.deepEqual(await count(), [1, 1, true]);

  await ada.online("move-in --key-file new.txt --old-key-file old.txt --farewell --yes");
  assert.equal((await fetchFrom(limited.url, { kinds: [1], authors: [old.pubkey] })).length, 1);
});

test("no list is replaced while the visitor's own relays are unknown or unticked", async () => {
  const { me, next, linked, own, visit } = await staleWorld("unknown");
  const { page, press, sees } = await visit();
  await press("Ask these relays");
  await sees("Your own relays were not found");

  // The link's relay has an outdated relay list, whose relay knows of the present one.
  const former = await mockRelay([relayList(me, 2, own.url)]);
  linked.events.push(relayList(me, 1, former.url));
  await press("Try again");
  await sees(former.url);
  await press("Ask these relays");
  await page.getByLabel(own.url).uncheck();
  await press("Ask these relays");
  await sees(`Your newest follow list may be on ${own.url}`);
  assert.equal(own.connections, 0);
  await press("Try again");
  await page.getByLabel(own.url).check();
  await press("Ask these relays");
  await sees("and has 300 people");
  await press("Sign and publish");
  await sees("Your follow list is updated");
  const follows = await followsAt(own.url, me);
  assert.deepEqual([follows.length, follows.at(-1)], [300, next.pubkey]);
});

test("a ws:// relay is named and can be left out, and an old list is called old", async () => {
  const { me, linked, visit } = await staleWorld("unencrypted");
  linked.events.push(relayList(me, 1, "ws://relay.example.com", linked.url));
  const { press, sees } = await visit();
  await press("Ask these relays");
  await sees("ws://relay.example.com: its address begins with ws://");
  await press("ws://relay.example.com has closed");
  await sees("That list is old");
});

test("a list that the visitor's relays refuse is not done, and goes out after a login", async () => {
  const { me, next, linked, own, visit } = await staleWorld("refused");
  linked.events.push(relayList(me, 1, own.url));
  own.refuses = () => "pow: 28 bits needed";
  const { press, sees } = await visit();
  await press("Ask these relays");
  await press("Sign and publish");
  await sees(/None of your own relays took the new list.*proof of work/);
  assert.equal((await followsAt(linked.url, me)).length, 10);

  let attempts = 0;
  own.refuses = (_, login) => {
    if (login !== me.pubkey) return "auth-required: log in";
    return attempts++ ? undefined : "rate-limited: slow down";
  };
  await press("Try again");
  await press("Sign and publish");
  await sees("asks for a pause");
  await sees("Your follow list is updated");
  assert.equal((await followsAt(own.url, me)).at(-1), next.pubkey);
});

test("on a phone the own app comes first, and nothing in a profile spoils the page", async () => {
  const { old, linked, visit } = await staleWorld("phone");
  const name = "👩\u200d💻 علی\u200cرضا";
  const profile = { name, picture: "https://a.example:99999/x", nip05: { odd: [1] } };
  linked.events.push(old.sign(0, 1, [], JSON.stringify(profile)));
  const visitor = await visit({ isMobile: true, hasTouch: true });
  const { page, press, sees } = visitor;
  await sees("has moved to a new key");
  assert.equal(await page.locator("bdi").first().textContent(), name);
  const unfollow = await page.getByRole("link", { name: "Open the old key" }).getAttribute("href");
  assert.equal(decode(unfollow.replace("nostr:", "")).data.pubkey, old.pubkey);
  await press("Use my signer");
  await sees("Your own list of relays was not found");
  await press("Use my Nostr app instead");
  await sees("press Unfollow");
  assert.deepEqual(visitor.errors, []);
});

test("everyone is checked in several rounds, on their own relays too, and the ticks are kept", async () => {
  const [me, scenario, elsewhere] = [
    createKey(),
    new Scenario("rounds"),
    new Scenario("elsewhere"),
  ];
  const [first, second, disputed, far] = Array.from({ length: 4 }, () => scenario.key());
  const moved = [scenario.move(first), scenario.move(second), elsewhere.move(far)];
  [disputed, disputed].forEach((key) => scenario.move(key));
  const [own, theirs] = await Promise.all([
    mockRelay(scenario.events),
    mockRelay(elsewhere.events),
  ]);
  const named = Object.entries({ Bo: first, Far: far }).map(([name, key]) =>
    key.sign(0, 1, [], JSON.stringify({ name })),
  );
  const follows = [first, second, far, disputed].map(({ pubkey }) => ["p", pubkey]);
  own.events.push(
    ...named,
    me.sign(3, now() - 9, follows),
    relayList(me, 1, own.url),
    relayList(far, 1, theirs.url),
  );
  const visitor = await openPage(browser, linkTo(me, own.url), { user: me, wellKnown: own.url });
  const { page, press, sees } = visitor;
  const tick = ({ pubkey }) => page.getByLabel(`Follow the new key of ${npubEncode(pubkey)}`);
  await page.getByLabel("Your npub").fill(`@${npubEncode(me.pubkey)}`);
  await press("Check everyone I follow");
  await sees("You follow 4 people. 2 have moved. 1 is contested.");
  await sees("1 of them writes to other relays, and was not checked");
  await page.getByText("Who?").click();
  await sees("Far");
  await checkAppearance(visitor, "page-unchecked-follows");
  await tick(first).check();
  await press("Ask their relays");
  assert.equal(theirs.connections, 0);
  await press("Ask these relays");
  await sees("3 have moved");
  assert.ok(await tick(first).isChecked());

  own.refuses = () => "error: try later";
  await press("Follow those that are ticked");
  await press("Ask these relays");
  await page
    .locator(".card", { hasText: "This is the change" })
    .getByText("Bo", { exact: true })
    .waitFor();
  await press("Sign and publish");
  await sees("None of your own relays took");
  own.refuses = () => undefined;
  await press("Try again");
  await press("Sign and publish");
  await sees("Your follow list is updated");
  for (const key of [second, far]) await tick(key).check();
  await press("Follow those that are ticked");
  await press("Sign and publish");
  await page.getByText("no longer has the old key").nth(2).waitFor();
  assert.deepEqual(
    await followsAt(own.url, me),
    [...moved, disputed].map(({ pubkey }) => pubkey),
  );
  assert.ok(theirs.events.every(({ kind }) => kind !== 3));
});

test("an address, a mention and a profile's link are looked up, and a site may hint at a claim", async () => {
  const scenario = new Scenario("typed");
  const [old, root] = [scenario.key(), scenario.root()];
  scenario.epoch(root, 0, old);
  scenario.move(old);
  const relay = await mockRelay([
    ...scenario.events,
    old.sign(0, 1, [], '{"nip05":"ada@example.com"}'),
  ]);
  const file = { names: { Ada: old.pubkey }, relays: { [old.pubkey]: [relay.url] } };
  const mockHttps = () => ({ body: JSON.stringify(file) });
  const { page, press, sees } = await openPage(browser, site.url, {
    mockHttps,
    wellKnown: relay.url,
  });
  const lookUp = async (text) => {
    await page.goto(`${site.url}#`);
    await page.getByLabel("Their npub").fill(text);
    await press("Look them up");
  };
  const npub = npubEncode(old.pubkey);
  for (const text of [`@${npub}`, `https://primal.net/p/${npub}?ref=a`, `njump.me/${npub}/notes`]) {
    await lookUp(text);
    await sees("This link names no relay");
    assert.equal(new URL(page.url()).hash, `#${npub}`);
  }
  await lookUp("bo@example.com");
  await sees("does not know that name");
  await lookUp(" Ada@Example.com");
  await press("Check the dates");
  await sees("Claim 2");
  file.coldseal = { ada: await page.locator(".fingerprint").nth(1).textContent() };
  await press("Ask example.com");
  await sees("gives the fingerprint of claim 2");
});
