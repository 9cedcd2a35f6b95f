// QR codes for another camera to read.

import type { ComponentChildren, JSX } from "preact";
import { useContext, useEffect, useRef, useState } from "preact/hooks";
import { fromHex } from "../browser/files.js";
import { t } from "../text.js";
import type { Figure } from "../types.js";
import { ActionsContext } from "./actions.js";
import { useScanner, useWakeLock } from "./hooks.js";

const FRAME_MILLIS = 125;
const STATIC_CODE_SIZE = 240;
/** The largest QR version for each position of the density slider. */
const DENSITIES = ["5", "7", "10", "any"];

/**
 * Draws a QR code as large as fits in `maxSize` CSS pixels, with whole device pixels per module.
 */
function paint(canvas: HTMLCanvasElement | null, rows: string[], maxSize: number): void {
  if (!canvas) return;
  const side = rows.length;
  const size = `${(side * Math.max(1, Math.floor((maxSize * devicePixelRatio) / side))) / devicePixelRatio}px`;
  const pixels = Uint32Array.from(rows.join(""), (module) =>
    module === "1" ? 0xff000000 : 0xffffffff,
  );
  Object.assign(Object.assign(canvas, { width: side, height: side }).style, {
    width: size,
    height: size,
  });
  canvas
    .getContext("2d")
    ?.putImageData(new ImageData(new Uint8ClampedArray(pixels.buffer), side), 0, 0);
}

/**
 * A static QR code. Drawing errors are ignored, since the screen always offers the text another
 * way.
 */
export function StaticCode({ text, label }: { text: string; label: string }): JSX.Element {
  const askScanner = useScanner();
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    askScanner<string[]>(["plain", new TextEncoder().encode(text)]).then(
      (rows) => paint(canvas.current, rows, STATIC_CODE_SIZE),
      () => undefined,
    );
  }, []);
  return (
    <div class="sheet">
      <canvas ref={canvas} role="img" aria-label={label} width={0} height={0} />
    </div>
  );
}

/**
 * A request's QR code, animated if it has several parts, and what to compare on the signer. The
 * style sheet keeps both in view. `children` go between them and the sliders.
 */
export function RequestCode({
  is_practice,
  bytes,
  check,
  children,
}: Figure & { type: "request"; children: ComponentChildren }): JSX.Element {
  const askScanner = useScanner();
  const canvas = useRef<HTMLCanvasElement>(null);
  const { fail } = useContext(ActionsContext);
  const [density, setDensity] = useState(DENSITIES.length - 1);
  const [brightness, setBrightness] = useState(100);
  const [parts, setParts] = useState(1);
  useWakeLock();
  useEffect(() => {
    const showing = new AbortController();
    const paintNext = async (): Promise<void> => {
      const rows = await askScanner<string[]>(["next"]);
      const { clientWidth = 0, clientHeight = 0 } = canvas.current?.parentElement ?? {};
      paint(canvas.current, rows, Math.min(clientWidth, clientHeight));
    };
    const show = async (): Promise<void> => {
      const fragments = await askScanner<number>([
        `show ${is_practice ? "practice" : "real"} ${DENSITIES[density] ?? ""}`,
        fromHex(bytes),
      ]);
      setParts(fragments);
      do
        await Promise.all([paintNext(), new Promise((resume) => setTimeout(resume, FRAME_MILLIS))]);
      while (fragments > 1 && !showing.signal.aborted);
    };
    const report = (error: unknown): void => {
      if (canvas.current) fail(error);
    };
    addEventListener("resize", () => void paintNext().catch(report), { signal: showing.signal });
    show().catch(report);
    return () => showing.abort();
  }, [density]);
  return (
    <>
      <figure class="request">
        <div class="sheet" style={{ filter: `brightness(${brightness}%)` }}>
          <canvas
            ref={canvas}
            role="img"
            aria-label={t("phone-request-code")}
            width={0}
            height={0}
          />
        </div>
        {check && <figcaption>{check}</figcaption>}
      </figure>
      {children}
      <details>
        <summary>{t("phone-hard-to-scan")}</summary>
        <div class="stack">
          <p class="quiet">{t("phone-scan-advice")}</p>
          <label>
            {t("phone-brightness")}
            <input
              type="range"
              min={35}
              max={100}
              value={brightness}
              onInput={({ currentTarget }) => setBrightness(currentTarget.valueAsNumber)}
            />
          </label>
          <label>
            {t("phone-density")}
            <input
              type="range"
              min={0}
              max={DENSITIES.length - 1}
              value={density}
              onInput={({ currentTarget }) => setDensity(currentTarget.valueAsNumber)}
            />
          </label>
          <p class="quiet">{t("phone-code-parts", { parts })}</p>
        </div>
      </details>
    </>
  );
}
