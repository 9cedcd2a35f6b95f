// Parses a pasted npub, nprofile or hex key. This is in TypeScript because it is needed before the
// WebAssembly module is loaded.

const ALPHABET = "qpzry9x8gf2tvdw0s3jn54khce6mua7l";
const GENERATOR = [0x3b6a57b2, 0x26508e6d, 0x1ea119fa, 0x3d4233dd, 0x2a1462b3];

export interface Identity {
  hex: string;
  /** True for bare hex, which can be either a root or a Nostr key. */
  mayBeRoot: boolean;
}

export function readIdentity(given: string): Identity {
  const text = given
    .replace(/[\s\p{Cf}]/gu, "")
    .toLowerCase()
    .replace(/^nostr:/, "");
  if (/^[0-9a-f]{64}$/.test(text)) return { hex: text, mayBeRoot: true };
  if (/^(nsec|ncryptsec)1/.test(text)) {
    throw new Error("that is a secret key. Keep it private, and give the public key instead");
  }
  const [, prefix = "", data = ""] = /^(npub|nprofile)1(\w+)$/.exec(text) ?? [];
  const bytes = decodeBech32(prefix, data);
  const key = prefix === "npub" ? bytes : keyInNprofile(bytes);
  if (key.length !== 32) {
    throw new Error("that is no npub, nprofile or 64 hex digits. Check that all of it was copied");
  }
  return { hex: key.map((byte) => byte.toString(16).padStart(2, "0")).join(""), mayBeRoot: false };
}

/** Decodes Bech32. Returns no bytes if the checksum fails. */
function decodeBech32(prefix: string, data: string): number[] {
  const codes = Array.from(prefix, (letter) => letter.charCodeAt(0));
  const digits = Array.from(data, (letter) => ALPHABET.indexOf(letter));
  let checksum = 1;
  for (const digit of [...codes.map((c) => c >> 5), 0, ...codes.map((c) => c & 31), ...digits]) {
    const top = checksum >> 25;
    checksum = GENERATOR.reduce(
      (next, term, bit) => ((top >> bit) & 1 ? next ^ term : next),
      ((checksum & 0x1ffffff) << 5) ^ digit,
    );
  }
  if (checksum !== 1 || digits.includes(-1)) return [];
  const bits = digits.slice(0, -6).map((digit) => digit.toString(2).padStart(5, "0"));
  return (bits.join("").match(/.{8}/g) ?? []).map((byte) => parseInt(byte, 2));
}

/** The public key in an nprofile: its TLV entry of type 0. */
function keyInNprofile(bytes: number[]): number[] {
  for (let at = 0; at < bytes.length;) {
    const end = at + 2 + (bytes[at + 1] ?? 0);
    if (bytes[at] === 0) return bytes.slice(at + 2, end);
    at = end;
  }
  return [];
}
