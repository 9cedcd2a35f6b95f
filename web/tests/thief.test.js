// The follower's page in Chromium, opened with the links of a thief who has run the real programs.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { nprofileEncode, npubEncode } from "nostr-tools/nip19";
import { launch, openPage } from "./browser.js";
import { mockChain } from "./chain.js";
import { checkAppearance } from "./appearance.js";
import { createKey, DAY, now, rescue } from "./programs.js";
import { deadRelay, fetchFrom, mockRelay, projectPath, webServer } from "./servers.js";
import { proofOf, Scenario } from "./scenario.js";

const [site, ownerRelay, thiefRelay, emptyRelay, chain, browser] = await Promise.all([
  webServer(projectPath("target/web/site")),
  mockRelay(),
  mockRelay(),
  mockRelay(),
  mockChain(),
  launch(),
]);
Object.assign(site, { minWork: 1 });
Object.assign(chain, { time: now() - 400 * DAY });
const ada = await rescue(ownerRelay.url, site.url, { chain });
const thief = await rescue(thiefRelay.url, site.url, { old: ada.old, isThief: true });
const mergedRelay = await mockRelay([...ownerRelay.events, ...thiefRelay.events]);
after(() => browser.close());

const linkTo = (pubkey, ...relays) => `${site.url}#${nprofileEncode({ pubkey, relays })}`;
const proven = `Bitcoin proves that this claim has existed since ${new Date(1000 * chain.time).toLocaleDateString("en", { dateStyle: "long" })}, for 13 months`;
const esplora = (request) => {
  const body = chain.esplora(request.url());
  return body ? { body } : { status: 404, body: "Block not found" };
};
const open = (link, wellKnown, options) =>
  openPage(browser, link, { wellKnown: wellKnown.url, mockHttps: esplora, ...options });
const state = (page) => page.locator("[data-state]").getAttribute("data-state");
const newKey = (page) => page.locator(".card.new code").textContent();
const canFollow = (page) => page.getByRole("button", { name: "Follow the new key" }).count();

async function assertShowsOwner({ page, sees }) {
  for (const text of [proven, "has lost", thief.fingerprint, npubEncode(thief.new.pubkey)])
    await sees(text);
  assert.deepEqual(
    [await newKey(page), await canFollow(page), await page.locator(".doubtful").count()],
    [npubEncode(ada.new.pubkey), 1, 0],
  );
}

test("a link with only the thief's relay states nothing, and one press ends at the owner", async () => {
  const visitor = await open(thief.link, ownerRelay);
  await visitor.sees("This link says that someone has moved");
  assert.deepEqual(
    [await state(visitor.page), await canFollow(visitor.page), visitor.contacts],
    ["active", 0, []],
  );
  await visitor.press("Check this link");
  await assertShowsOwner(visitor);
  await checkAppearance(visitor, "page-moved");
});

test("a link to the thief's root looks up the key that he stole", async () => {
  const visitor = await open(`${site.url}#${thief.root}`, mergedRelay);
  await visitor.press("Ask these relays");
  await assertShowsOwner(visitor);
});

test("a link to the thief's new key warns, and leads on to the owner", async () => {
  const visitor = await open(linkTo(thief.new.pubkey, thiefRelay.url), ownerRelay);
  await visitor.press("Check this link");
  await visitor.sees("This may be a thief's account");
  await visitor.sees("Bitcoin shows that the other came first, by");
  await checkAppearance(visitor, "page-thiefs-account");
  await visitor.press("See where that key leads");
  await assertShowsOwner(visitor);
});

test("the owner is found on her own relay, past sixty roots, junk proofs and a relay list of the thief's", async () => {
  const scenario = new Scenario("crowd");
  const vandal = createKey();
  for (let roots = 0; roots < 60; roots++) scenario.epoch(scenario.root(), 0, ada.old);
  const junk = Array.from({ length: 300 }, (_, height) =>
    vandal.sign(1040, height, [["e", scenario.events[0].id]], proofOf(scenario.events[0], height)),
  );
  const flooded = await mockRelay(
    Array.from({ length: 501 }, (_, n) =>
      vandal.sign(
        16,
        7,
        [
          ["p", ada.old.pubkey],
          ["k", "30001"],
        ],
        String(n),
      ),
    ),
  );
  const linkRelay = await mockRelay([
    ...thiefRelay.events,
    ...scenario.events,
    ...junk,
    ada.old.sign(10002, now(), [
      ["r", flooded.url],
      ["r", ownerRelay.url],
    ]),
  ]);
  const visitor = await open(linkTo(ada.old.pubkey, linkRelay.url), emptyRelay);
  await visitor.press("Check the dates");
  await visitor.sees(proven);
  await visitor.sees("This move is not confirmed");
  await visitor.sees("One of this person's own relays did not answer");
  assert.equal(await newKey(visitor.page), npubEncode(ada.new.pubkey));
});

test("a relay list that only the link's relay serves does not hide her own", async () => {
  const wellKnown = await mockRelay([ada.old.sign(10002, 8, [["r", ownerRelay.url]])]);
  const linkRelay = await mockRelay([
    ...thiefRelay.events.filter(({ kind }) => kind !== 10002),
    ada.old.sign(10002, 9, [["r", emptyRelay.url]]),
  ]);
  const visitor = await open(linkTo(ada.old.pubkey, linkRelay.url), wellKnown);
  await visitor.press("Check this link");
  await visitor.sees(proven);
  assert.equal(await newKey(visitor.page), npubEncode(ada.new.pubkey));
});

test("junk proofs that use up both servers' patience buy no doubt", async () => {
  const claim = thiefRelay.events.find(
    ({ kind, pubkey }) => kind === 30001 && pubkey === ada.old.pubkey,
  );
  const junk = Array.from({ length: 40 }, (_, height) =>
    createKey().sign(1040, height, [["e", claim.id]], proofOf(claim, height)),
  );
  const flooded = await mockRelay([...mergedRelay.events, ...junk]);
  let requests = 0;
  const visitor = await open(linkTo(ada.old.pubkey, flooded.url), flooded, {
    mockHttps: (request) => (++requests > 20 ? { status: 429, body: "" } : esplora(request)),
  });
  await visitor.press("Check the dates");
  await assertShowsOwner(visitor);
  assert.ok(requests > 20 && requests < 30, String(requests));
});

test("with no one to check it, or only the thief's claim to find, the page says so", async () => {
  const alone = await open(thief.link, { url: await deadRelay() });
  await alone.press("Check this link");
  await alone.sees("None of the relays that were to check this link answered");
  assert.deepEqual([await state(alone.page), await canFollow(alone.page)], ["active", 0]);

  const { page, press, sees } = await open(thief.link, emptyRelay);
  await press("Check this link");
  await sees("This move is not confirmed");
  await sees("None of the relays that checked the link knows of this move");
  const [doubt, follow] = await Promise.all(
    [
      page.getByText("Nothing proves since when"),
      page.getByRole("button", { name: "Follow it all the same" }),
    ].map((one) => one.boundingBox()),
  );
  assert.ok(doubt.y < follow.y);
});

test("following the thief's link is no choice, and the owner's link then unfollows him", async () => {
  const me = createKey();
  const own = await mockRelay([me.sign(3, now() - 99, [["p", ada.old.pubkey]])]);
  own.events.push(me.sign(10002, 1, [["r", own.url]]));
  const { page, press, sees } = await open(thief.link, own, { user: me });
  const follow = async (said) => {
    for (const button of [/^Follow (the new key|it all the same)/, "Ask these relays"])
      await press(button);
    await page.locator(".card", { hasText: "This is the change" }).getByText(said).waitFor();
    await press("Sign and publish");
    await sees("Your follow list is updated");
    return (await fetchFrom(own.url, { kinds: [3], authors: [me.pubkey] }))[0].tags.map(
      (tag) => tag[1],
    );
  };
  await press("Check this link");
  assert.deepEqual(await follow("Nothing proves since when"), [thief.new.pubkey]);

  await page.goto(ada.link);
  await sees("Two parties claim this account");
  await page.getByLabel("Your npub").fill(npubEncode(me.pubkey));
  await press("Check everyone I follow");
  for (const button of ["Ask these relays", "Ask these relays"]) await press(button);
  await sees("None has moved. 1 is contested.");

  own.events.push(...ownerRelay.events);
  await page.reload();
  await press("Check the dates");
  await assertShowsOwner({ page, sees });
  assert.deepEqual(await follow("Unfollow the rival claim's key"), [ada.new.pubkey]);
});

test("a choice is confirmed, stays beside its rival, and can be undone", async () => {
  const servers = { areDown: true };
  const visitor = await open(linkTo(ada.old.pubkey, mergedRelay.url), mergedRelay, {
    mockHttps: (request) => !servers.areDown && esplora(request),
  });
  const { page, press, sees } = visitor;
  await press("Check the dates");
  await sees("A timestamp could not be checked");
  assert.deepEqual(
    [
      await state(page),
      await canFollow(page),
      await page.locator(".fingerprint").allTextContents(),
    ],
    ["conflict", 0, [ada.fingerprint, thief.fingerprint]],
  );
  await checkAppearance(visitor, "page-conflict");
  for (const button of ["claim 2 is theirs", "Cancel", "claim 2 is theirs", "Yes, it is theirs"])
    await press(button);
  await sees("You chose this");
  assert.equal(await newKey(page), npubEncode(thief.new.pubkey));

  servers.areDown = false;
  await page.goto(ada.link);
  await press("Check this link");
  for (const text of [
    "This may be a thief's account",
    "Its rival",
    ada.fingerprint,
    npubEncode(ada.new.pubkey),
  ])
    await sees(text);
  await checkAppearance(visitor, "page-chosen");
  await press("Undo my choice");
  await assertShowsOwner(visitor);
});

test("a header proves nothing without Bitcoin's work, or if the two servers differ", async () => {
  const real = await webServer(projectPath("target/web/site"));
  const lying = (request) =>
    request.url().includes("mempool") ? { body: "00".repeat(80) } : esplora(request);
  for (const [link, mockHttps] of [
    [ada.link.replace(site.url, real.url), esplora],
    [ada.link, lying],
  ]) {
    const { page, press, sees } = await open(link, mergedRelay, { mockHttps });
    await press("Check this link");
    await sees("A timestamp could not be checked");
    assert.equal(await state(page), "conflict");
  }
});
