// Runs the signer and the companion, and uses them to replace a stolen key.

import { execFile } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { bytesToHex } from "@noble/curves/utils.js";
import { decode } from "nostr-tools/nip19";
import { finalizeEvent, generateSecretKey, getPublicKey } from "nostr-tools/pure";
import { projectPath, sendTo, tempFolder } from "./servers.js";

export const now = () => Math.floor(Date.now() / 1000);
export const DAY = 86_400;

export function createKey(secret = generateSecretKey()) {
  const sign = (kind, created_at, tags = [], content = "") =>
    JSON.parse(JSON.stringify(finalizeEvent({ kind, created_at, tags, content }, secret)));
  return { secret, pubkey: getPublicKey(secret), sign };
}

/** Returns the program's standard output. With `mayFail`, exit code 1 is not an error. */
export function run(folder, program, command, mayFail = false) {
  return new Promise((resolve, reject) => {
    const path = program.includes("/") ? program : projectPath(`target/debug/${program}`);
    execFile(path, command.split(" "), { cwd: folder, maxBuffer: 1 << 28 }, (error, out) =>
      error && !(mayFail && error.code === 1) ? reject(error) : resolve(out),
    );
  });
}

/**
 * Ada adopts her key, has it stolen, rotates to a new key and runs `move-in`. Her farewell note has
 * the link. With a `chain`, she timestamps her key. With `isThief`, a thief does the same with her
 * `old` key, but skips `move-in`. She chooses `otherRelays` before `relay`.
 */
export async function rescue(
  relay,
  site,
  { old = createKey(), chain, isThief = false, otherRelays = [] } = {},
) {
  const folder = tempFolder();
  const online = (command) => run(folder, "coldseal-online", `--home companion ${command}`);
  const offline = (command) =>
    run(
      folder,
      "coldseal",
      `--home signer --allow-network --passphrase-file passphrase ${command}`,
    );
  const ceremony = async (request, more = "") => {
    await online(`${request} --out request.png`);
    await offline("sign --in request.png --out response.png --yes");
    await online(`receive --in response.png${more}`);
    await online("publish");
  };
  const files = {
    passphrase: "only for practice, this one",
    seed: bytesToHex(generateSecretKey()),
    "old.txt": bytesToHex(old.secret),
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  const profile = {
    name: "Ada",
    nip05: "ada@example.com",
    picture: "https://pictures.example/ada.png",
  };
  await sendTo(relay, old.sign(0, now() - 30 * DAY, [], JSON.stringify(profile)));

  const { root, fingerprint } = JSON.parse(await offline("restore --unused --in seed --json"));
  await online(`relays add ${[...otherRelays, relay].join(" ")}`);
  await ceremony(`adopt ${old.pubkey} --at ${now() - 20 * DAY}`, " --key-file old.txt");
  if (chain) await online(`stamp --calendar ${chain.url} --headers ${chain.url} --min-work 1`);
  await sendTo(
    relay,
    old.sign(0, now() - DAY, [], JSON.stringify({ name: "Ada", lud16: "thief@example.com" })),
  );
  await ceremony(`request rescue --compromised-since ${now() - 2 * DAY}`);
  const nsec = (await offline("export-key rescue --format nsec --yes")).trim();
  writeFileSync(join(folder, "new.txt"), nsec);
  const link = (await online(`link --site ${site}`)).trim();
  if (!isThief)
    await online(
      "move-in --key-file new.txt --old-key-file old.txt --announce --farewell --pointer --yes",
    );
  return { old, new: createKey(decode(nsec).data), root, fingerprint, link, online };
}
