// The real relays and signer, or those of practice.

/** What is used of a WebSocket. */
export type Wire = Pick<WebSocket, "send" | "close" | "addEventListener">;

interface World {
  readonly isPractice: boolean;
  connect(url: string): Wire;
  toy?: { npub: string; newKey(): string; playTheThief(key: string): Promise<void> };
}

export const world: World = {
  isPractice: location.hash === "#practice",
  connect: (url) => new WebSocket(url),
};
