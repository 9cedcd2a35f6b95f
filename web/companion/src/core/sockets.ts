// WebSockets, each under the module's number for it. What is said on them is the module's affair.

import { type Wire, world } from "./world.js";

const MAX_MESSAGE = 2 << 20;
const MAX_UNREAD = 8 << 20;
/** What a message costs, however short. */
const OVERHEAD = 64;

interface Socket {
  wire: Wire;
  unread: string[];
  size: number;
  isOpen: boolean;
  failure?: string;
  wake?: () => void;
}

const sockets = new Map<number, Socket>();

/** Until something happens on it, or the time is up. */
function news(socket: Socket, millis: number): Promise<void> {
  return new Promise((resume) => {
    const timer = setTimeout(resume, millis);
    socket.wake = () => {
      clearTimeout(timer);
      resume();
    };
  });
}

/** It gives null if the time runs out. */
export async function connect(number: number, url: string, millis: number): Promise<number | null> {
  const socket: Socket = { wire: world.connect(url), unread: [], size: 0, isOpen: false };
  const fail = (cause: string): void => {
    socket.failure ??= cause;
    socket.wire.close();
    socket.wake?.();
  };
  socket.wire.addEventListener("open", () => {
    socket.isOpen = true;
    socket.wake?.();
  });
  socket.wire.addEventListener("close", () => fail("the relay closed it"));
  socket.wire.addEventListener("message", ({ data }: MessageEvent<unknown>) => {
    if (typeof data !== "string" || socket.failure) return;
    if (data.length > MAX_MESSAGE || (socket.size += data.length + OVERHEAD) > MAX_UNREAD) fail("it sent too much at once");
    else socket.unread.push(data);
    socket.wake?.();
  });
  await news(socket, millis);
  if (!socket.isOpen) {
    socket.wire.close();
    if (socket.failure) throw new Error(navigator.onLine ? "it is out of reach" : "you are offline");
    return null;
  }
  sockets.set(number, socket);
  return number;
}

export function send(number: number, text: string): void {
  const socket = sockets.get(number);
  if (!socket?.failure) socket?.wire.send(text);
}

/** It gives none if the time runs out. */
export async function receive(number: number, millis: number): Promise<string[]> {
  const socket = sockets.get(number);
  if (socket && !socket.unread.length && !socket.failure) await news(socket, millis);
  if (!socket || (socket.failure && !socket.unread.length)) throw new Error(socket?.failure);
  socket.size = 0;
  return socket.unread.splice(0);
}

export function close(number: number): void {
  sockets.get(number)?.wire.close();
  sockets.delete(number);
}
