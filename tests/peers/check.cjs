// Asks JavaScript libraries about Coldseal's output: check.cjs TASK INPUT.json
const { createHash } = require("node:crypto");
const { readFileSync } = require("node:fs");

const tasks = {
  nostr({ event, ncryptsec, passphrase, nsec }) {
    const { verifyEvent, getPublicKey, nip19 } = require("nostr-tools");
    const { decrypt } = require("nostr-tools/nip49");
    const secrets = [decrypt(ncryptsec, passphrase), nip19.decode(nsec).data];
    const { bech32 } = require("bech32");
    const logN = bech32.fromWords(bech32.decode(ncryptsec, 200).words)[1];
    return { valid: verifyEvent(event), keys: secrets.map((secret) => getPublicKey(secret)), logN };
  },

  // A mute list as careless clients write one, with half an emoji, a null and a number.
  mutes({ secret, entries }) {
    const { getPublicKey, nip44 } = require("nostr-tools");
    const { schnorr } = require("@noble/curves/secp256k1.js");
    const key = Buffer.from(secret, "hex");
    const pubkey = getPublicKey(key);
    const content = nip44.encrypt(JSON.stringify(entries), nip44.getConversationKey(key, pubkey));
    const tags = [["word", "tea\ud83d", null], ["t", 7]];
    const id = createHash("sha256").update(JSON.stringify([0, pubkey, 5, 10000, tags, content])).digest();
    const sig = Buffer.from(schnorr.sign(id, key)).toString("hex");
    return JSON.stringify({ id: id.toString("hex"), pubkey, created_at: 5, kind: 10000, tags, content, sig });
  },

  open({ secret, event }) {
    const { nip44, verifyEvent } = require("nostr-tools");
    const conversation = nip44.getConversationKey(Buffer.from(secret, "hex"), event.pubkey);
    return verifyEvent(event) && JSON.parse(nip44.decrypt(event.content, conversation));
  },

  ur(parts) {
    const { URDecoder, UREncoder } = require("@ngraveio/bc-ur");
    const decoder = new URDecoder();
    parts.forEach((part) => decoder.receivePart(part));
    const message = decoder.resultUR();
    const encoder = new UREncoder(message, 60, 100);
    const mixed = Array.from({ length: 60 }, () => encoder.nextPart());
    return { whole: UREncoder.encodeSinglePart(message), mixed };
  },
};

const [task, input] = process.argv.slice(2);
console.log(JSON.stringify(tasks[task](JSON.parse(readFileSync(input, "utf8")))));
