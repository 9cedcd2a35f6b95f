// The page's NIP-46 client. It is loaded only when a visitor connects a signer app.

import type { Event, UnsignedEvent } from "coldseal";
import * as nip44 from "nostr-tools/nip44";
import { createNostrConnectURI, parseBunkerInput } from "nostr-tools/nip46";
import {
  finalizeEvent,
  generateSecretKey,
  getPublicKey,
  type Event as Signed,
} from "nostr-tools/pure";
import { bytesToHex, hexToBytes } from "nostr-tools/utils";
import { sanitize } from "./relay-client.js";
import { KIND, RpcChannel } from "./rpc-channel.js";
import { t } from "./text.js";

const PERMISSIONS = ["get_public_key", "sign_event:3", "sign_event:22242"];
/** More would make the code hard to scan. */
const MAX_RELAYS = 3;
const SECONDS_TO_ANSWER = 90;
const SECONDS_TO_SCAN = 300;
const SECOND_CONNECT_MILLIS = 5000;
/** Signers on the older NIP-44 take no longer message, and say nothing if they get one. */
const MAX_MESSAGE_BYTES = 65_535;
/** Every relay takes a shorter message. */
const SHORT_MESSAGE_BYTES = 2000;
/** The most by which a signed event's message is longer than the request for it. */
const ANSWER_OVERHEAD = 400;
/** A shorter secret could be guessed from the client's public key. */
const SHORTEST_STRONG_SECRET = 16;
const SALT_STORAGE_KEY = "coldseal-client-salt";

type OnAuth = (url: string) => void;

interface Message {
  id?: unknown;
  result?: unknown;
  error?: unknown;
  params?: unknown;
}

class Refusal extends Error {}

export class SignerApp {
  private readonly channel: RpcChannel;
  private readonly listeners = new Set<(author: string, message: Message) => void>();
  private readonly closing = new AbortController();
  private user?: string;

  private constructor(
    private readonly client: Uint8Array,
    relays: string[],
    private readonly onAuth: OnAuth,
    private remote = "",
  ) {
    this.channel = new RpcChannel(relays, getPublicKey(client), (event) => this.receive(event));
  }

  /** Makes a `nostrconnect://` address with those of `relays` that pass a trial message. */
  static async invite(
    relays: string[],
    onAuth: OnAuth,
    signal: AbortSignal,
  ): Promise<{ address: string; answered: Promise<SignerApp> }> {
    const app = new SignerApp(generateSecretKey(), relays, onAuth);
    signal.addEventListener("abort", () => app.remote || app.close());
    const clientPubkey = getPublicKey(app.client);
    const trials = await app.channel.tryRelays(app.messageTo(clientPubkey, " "));
    const named = trials
      .filter(({ outcome }) => outcome === "passed")
      .map(({ url }) => url)
      .slice(0, MAX_RELAYS);
    app.channel.keepOnly(named);
    if (!named.length) throw new Error(t("page-no-relay-carries"));
    const secret = bytesToHex(generateSecretKey()).slice(0, 32);
    const answered = app.waitFor(
      SECONDS_TO_SCAN,
      t("page-no-app"),
      (author, { result, params }) => {
        if (![result, params].flat().includes(secret)) return undefined;
        app.remote = author;
        return app;
      },
    );
    const address = createNostrConnectURI({
      clientPubkey,
      relays: named,
      secret,
      perms: PERMISSIONS,
      name: "Coldseal",
    });
    return { address, answered };
  }

  /**
   * An address's secret often works only once, and the signer then knows the client by its key. So
   * that key is derived from the address, and a refusal to connect may still leave a way in.
   */
  static async connect(address: string, onAuth: OnAuth, signal: AbortSignal): Promise<SignerApp> {
    // nostr-tools would look up any other text as a NIP-05 name, at a host that no one chose.
    const pointer = address.startsWith("bunker://") ? await parseBunkerInput(address) : null;
    if (!pointer?.relays.length) throw new Error(t("page-bad-bunker"));
    const { pubkey, relays } = pointer;
    const secret = pointer.secret ?? "";
    const app = new SignerApp(await deriveClientKey(pubkey, secret), relays, onAuth, pubkey);
    signal.addEventListener("abort", () => app.user ?? app.close());
    try {
      await app.checkRelays(1, t("page-bunker-relays-fail"));
      const connecting = app.ask("connect", [pubkey, secret, PERMISSIONS.join(",")]);
      // Some signers do not answer a second `connect` at all.
      const pause = new Promise((resume) => setTimeout(resume, SECOND_CONNECT_MILLIS));
      await Promise.race([connecting.catch(() => undefined), pause]);
      const onceConnected = connecting.then(() => app.getPublicKey());
      await Promise.any([onceConnected, app.getPublicKey()]).catch(() => onceConnected);
      return app;
    } catch (error) {
      app.close();
      throw error instanceof Refusal && secret
        ? new Error(error.message.replaceAll(secret, "…"))
        : error;
    }
  }

  async getPublicKey(): Promise<string> {
    const user = this.user ?? (await this.ask("get_public_key", []));
    if (!/^[\da-f]{64}$/.test(user)) throw new Error(t("page-app-nonsense"));
    return (this.user = user);
  }

  /** Fails if the app or its relays could not carry this event. */
  async checkSize(event: UnsignedEvent): Promise<void> {
    const bytes = new Blob([JSON.stringify(JSON.stringify(event))]).size + ANSWER_OVERHEAD;
    if (bytes > MAX_MESSAGE_BYTES) throw new Error(t("page-list-too-long"));
    if (bytes > SHORT_MESSAGE_BYTES) await this.checkRelays(bytes, t("page-list-too-long"));
  }

  async signEvent(event: UnsignedEvent): Promise<Event> {
    const answer = await this.ask("sign_event", [JSON.stringify(event)]);
    try {
      return JSON.parse(answer) as Event;
    } catch {
      throw new Error(t("page-app-nonsense"));
    }
  }

  close(): void {
    this.closing.abort();
    this.channel.close();
  }

  /** A relay that stays silent may still pass messages on to others. */
  private async checkRelays(bytes: number, fault: string): Promise<void> {
    const trial = this.messageTo(getPublicKey(this.client), " ".repeat(bytes));
    const trials = await this.channel.tryRelays(trial);
    if (trials.every(({ outcome }) => outcome === "failed")) throw new Error(fault);
  }

  private async ask(method: string, params: string[]): Promise<string> {
    const id = bytesToHex(generateSecretKey()).slice(0, 16);
    const answer = this.waitFor(SECONDS_TO_ANSWER, t("page-app-silent"), (author, message) => {
      if (author !== this.remote || message.id !== id) return undefined;
      if (message.result !== "auth_url") return message;
      this.onAuth(String(message.error));
      return undefined;
    });
    const stopSending = this.channel.send(
      this.messageTo(this.remote, JSON.stringify({ id, method, params })),
    );
    const { result, error } = await answer.finally(stopSending);
    // Some apps send an empty error beside a good result.
    if (error || typeof result !== "string")
      throw new Refusal(t("page-app-refused", { reason: sanitize(error) }));
    return result;
  }

  /** Counts the seconds one by one, so that none pass while the page is suspended. */
  private waitFor<T>(
    seconds: number,
    fault: string,
    accept: (author: string, message: Message) => T | undefined,
  ): Promise<T> {
    return new Promise((resolve, reject) => {
      const end = (settle: () => void): void => {
        clearInterval(timer);
        this.listeners.delete(listener);
        settle();
      };
      const timer = setInterval(() => {
        if (this.closing.signal.aborted) end(() => reject(new Error(t("page-app-disconnected"))));
        else if (!document.hidden && --seconds <= 0) end(() => reject(new Error(fault)));
      }, 1000);
      const listener = (author: string, message: Message): void => {
        const found = accept(author, message);
        if (found !== undefined) end(() => resolve(found));
      };
      this.listeners.add(listener);
    });
  }

  private messageTo(peer: string, text: string): Signed {
    const content = nip44.encrypt(text, nip44.getConversationKey(this.client, peer));
    const created_at = Math.floor(Date.now() / 1000);
    return finalizeEvent({ kind: KIND, created_at, tags: [["p", peer]], content }, this.client);
  }

  private receive({ pubkey, content }: Signed): void {
    const text = nip44.decrypt(content, nip44.getConversationKey(this.client, pubkey));
    const message = Object(JSON.parse(text)) as Message;
    for (const listener of [...this.listeners]) listener(pubkey, message);
  }
}

/** The same key as the companion derives, if the secret is strong. */
async function deriveClientKey(remote: string, secret: string): Promise<Uint8Array> {
  const salt = secret.length < SHORTEST_STRONG_SECRET ? browserSalt() : "";
  const parts = new Blob(["coldseal/bunker/v1", new Uint8Array(hexToBytes(remote)), secret, salt]);
  return new Uint8Array(await crypto.subtle.digest("SHA-256", await parts.arrayBuffer()));
}

/** Random, and kept if the browser allows. */
function browserSalt(): string {
  const fresh = bytesToHex(generateSecretKey());
  try {
    const salt = localStorage.getItem(SALT_STORAGE_KEY) ?? fresh;
    localStorage.setItem(SALT_STORAGE_KEY, salt);
    return salt;
  } catch {
    return fresh;
  }
}
