// Takes a code from the rear camera, from a picture, or as pasted text.

import { keepAwake, lens } from "./code.js";
import type { Screen } from "./screen.js";
import { button, div, fill, folded, h, notice, pickFile, problem } from "./widgets.js";

const MAX_FILE_MIB = 64;
const INSTEAD = "Choose a picture of the code instead, or paste its text.";

interface Sighting {
  found?: string;
  parts?: [have: number, all: number];
  refusal?: string;
  hint?: string | null;
  outline?: [number, number][] | null;
}

function cameraTrouble(error: unknown): string {
  const name = error instanceof DOMException ? error.name : "";
  if (name === "NotAllowedError") return `This page may not use the camera. You can allow it in the browser's settings. ${INSTEAD}`;
  return `${name === "NotReadableError" ? "The camera is busy or broken" : "No camera was found"}. ${INSTEAD}`;
}

/** What `take` throws is shown, and scanning goes on. The camera is closed when `until` fires. */
export function viewfinder(screen: Screen, wanted: "response" | "key", take: (found: string) => unknown, until = screen.left): HTMLElement {
  const [{ ask }, video, overlay] = [lens(screen), h("video", { muted: true, playsInline: true }), h("canvas", {})];
  const [picture, status, trouble] = [div("viewfinder", video, overlay), h("div", { className: "stack", role: "status" }), div("stack")];
  const pasted = h("textarea", { rows: 3, maxLength: 1 << 20, spellcheck: false, autocapitalize: "off", autocomplete: "off" });
  const pasting = folded("Paste its text", h("label", {}, "The code's text", pasted), button("Take this text", () => read(new Blob([pasted.value]))));
  let [last, said] = ["", ""];

  const hear = async ({ found, parts, refusal, hint }: Sighting): Promise<void> => {
    const text = hint ?? (parts ? `Read ${parts[0]} of ${parts[1]} parts. Hold still.` : found ? "" : said);
    if (text !== said) fill(status, h("label", {}, (said = text), parts && h("progress", { value: parts[0], max: parts[1] })));
    // A camera sees the same code many times.
    const [news, before] = [found ?? refusal ?? last, last];
    if ((last = news) === before || !news || until.aborted) return;
    try {
      if (found === undefined) throw new Error(refusal);
      fill(trouble);
      await take(found);
    } catch (error) {
      fill(trouble, problem(error));
    }
  };

  const read = async (file: Blob): Promise<void> => {
    pasted.value = "";
    try {
      if (file.size > MAX_FILE_MIB << 20) throw new Error(`that file is over the limit of ${MAX_FILE_MIB} MiB. Crop the picture to the code`);
      fill(trouble, h("progress", { ariaLabel: "Reading it" }));
      const sighting = await ask<Sighting>([`file ${wanted}`, new Uint8Array(await file.arrayBuffer())]);
      last = "";
      fill(trouble);
      await hear(sighting);
    } catch (error) {
      fill(trouble, problem(error));
    }
  };

  const outline = ({ outline }: Sighting): void => {
    const pen = Object.assign(overlay, { width: video.videoWidth, height: video.videoHeight }).getContext("2d");
    if (pen && outline) Object.assign(pen, { strokeStyle: "#3ddc84", lineWidth: overlay.width / 120 }).stroke(new Path2D(`M${outline.join("L")}Z`));
  };

  const film = async (): Promise<void> => {
    const stream = await navigator.mediaDevices.getUserMedia({ video: { facingMode: "environment", width: 1280, height: 720 } });
    const stop = (): void => stream.getTracks().forEach((track) => track.stop());
    until.addEventListener("abort", stop);
    try {
      await Object.assign(video, { srcObject: stream }).play();
      picture.hidden = false;
      while (!until.aborted) {
        if (!stream.active) throw new DOMException("", "NotReadableError");
        await new Promise(requestAnimationFrame);
        const frame = await createImageBitmap(video).catch(() => undefined);
        const sighting = frame ? await ask<Sighting>([`frame ${wanted} ${frame.width} ${frame.height}`, frame], [frame]) : {};
        outline(sighting);
        await hear(sighting);
      }
    } finally {
      stop();
    }
  };

  const begin = (): void => {
    picture.hidden = true;
    fill(status);
    film().catch((error: unknown) => {
      picture.hidden = pasting.open = true;
      const isOurs = error instanceof Error && error.name === "Error";
      fill(status, isOurs ? problem(error) : notice("warning", cameraTrouble(error)), button("Try the camera again", begin));
    });
  };
  begin();
  keepAwake(screen);
  return div("stack", picture, status, trouble, button("Choose a picture…", () => pickFile("image/*,text/plain", read)), pasting);
}
