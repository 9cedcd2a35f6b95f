// Asks JavaScript libraries about Coldseal's output: check.cjs TASK INPUT.json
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
