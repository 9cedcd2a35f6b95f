// A QR code for another camera to read.

import { fromHex } from "../core/bytes.js";
import { type Helper, startWorker } from "../core/worker.js";
import { world } from "../core/world.js";
import type { Screen } from "./screen.js";
import { div, fill, h, problem, quiet } from "./widgets.js";

const FRAME_MILLIS = 125;
/** The largest version for each position of the density control. */
const DENSITIES = ["5", "7", "10", "any"];

/** It ends with the screen. */
export function lens(screen: Screen): Helper {
  const helper = startWorker("lens.js");
  screen.left.addEventListener("abort", helper.close);
  return helper;
}

/** A browser lets go of the lock whenever the page is hidden. */
export function keepAwake({ left }: Screen): void {
  const hold = async (): Promise<void> => {
    const lock = await navigator.wakeLock.request();
    if (left.aborted) return lock.release();
    left.addEventListener("abort", () => void lock.release());
  };
  const tryTo = (): void => void hold().catch(() => undefined);
  document.addEventListener("visibilitychange", tryTo, { signal: left });
  tryTo();
}

/** As large as fits, with whole pixels to a module. */
function paint(canvas: HTMLCanvasElement, rows: string[], room: number): void {
  const side = rows.length;
  const size = `${(side * Math.max(1, Math.floor((room * devicePixelRatio) / side))) / devicePixelRatio}px`;
  const shades = Uint32Array.from(rows.join(""), (module) => (module === "1" ? 0xff000000 : 0xffffffff));
  Object.assign(Object.assign(canvas, { width: side, height: side }).style, { width: size, height: size });
  canvas.getContext("2d")?.putImageData(new ImageData(new Uint8ClampedArray(shades.buffer), side), 0, 0);
}

function blank(label: string): HTMLCanvasElement {
  return h("canvas", { role: "img", ariaLabel: label, width: 0, height: 0 });
}

export function still(screen: Screen, text: string, label: string): HTMLElement {
  const canvas = blank(label);
  const drawn = lens(screen).ask<string[]>(["plain", new TextEncoder().encode(text)]);
  drawn.then((rows) => paint(canvas, rows, 240)).catch(() => canvas.remove());
  return div("sheet", canvas);
}

/** The code, and the controls that help a camera with it. */
export function requestCode(screen: Screen, bytes: string): [HTMLElement, HTMLElement] {
  const [canvas, { ask }, parts] = [blank("The request, as a QR code"), lens(screen), quiet()];
  const sheet = div("sheet", canvas);
  const density = h("input", { type: "range", min: "0", max: "3", value: "3" });
  const brightness = h("input", { type: "range", min: "35", max: "100", value: "100" });
  let showing = 0;
  const show = async (): Promise<void> => {
    const own = ++showing;
    const fragments = await ask<number>([`show ${world.isPractice ? "practice" : "real"} ${DENSITIES[Number(density.value)] ?? ""}`, fromHex(bytes)]);
    fill(parts, fragments === 1 ? "It is one code." : `It is in ${fragments} parts.`);
    do {
      const turn = new Promise((resume) => setTimeout(resume, FRAME_MILLIS));
      paint(canvas, await ask(["next"]), Math.min(sheet.clientWidth, 0.7 * innerHeight));
      await turn;
    } while (fragments > 1 && own === showing);
  };
  const begin = (): void => void show().catch((error: unknown) => screen.say(problem(error)));
  density.onchange = begin;
  brightness.oninput = () => (sheet.style.filter = `brightness(${brightness.value}%)`);
  addEventListener("resize", begin, { signal: screen.left });
  keepAwake(screen);
  begin();
  const advice = quiet("Hold it still, two hands from the camera. If that fails, move both to the left.");
  return [sheet, div("stack", advice, h("label", {}, "Brightness", brightness), h("label", {}, "Dots in the code", density), parts)];
}
