// Reads a QR code from the camera or a picture, or accepts its pasted text.

import type { JSX } from "preact";
import { useContext, useLayoutEffect, useRef, useState } from "preact/hooks";
import { captureFrames, explainFailure } from "../browser/camera.js";
import { chooseFile } from "../browser/files.js";
import { errorSentence, t } from "../text.js";
import { ActionsContext } from "./actions.js";
import { useScanner, useWakeLock } from "./hooks.js";
import { Busy, Notice } from "./notice.js";

const MAX_FILE_BYTES = 64 << 20;

/** The scanner's result for one frame or file. */
interface Scan {
  found?: string;
  parts?: [have: number, all: number];
  refusal?: string;
  hint?: string | null;
  outline?: [number, number][] | null;
}

export function Viewfinder({ id, target }: { id: string; target: string }): JSX.Element {
  const askScanner = useScanner();
  const actions = useContext(ActionsContext);
  const video = useRef<HTMLVideoElement>(null);
  const pasted = useRef<HTMLTextAreaElement>(null);
  const [scan, setScan] = useState<Scan & { size?: string }>({});
  const [cameraFailure, setCameraFailure] = useState<string>();
  const [attempt, setAttempt] = useState(0);
  const [isReading, setIsReading] = useState(false);
  useWakeLock();

  const handleScan = ({ found, parts, refusal, hint, outline }: Scan, size?: string): void => {
    const hasCode = (found ?? parts ?? refusal) !== undefined;
    setScan((last) => ({ ...(hasCode ? { parts, refusal } : last), hint, outline, size }));
    if (found !== undefined) actions.act(id, { type: "text", text: found });
  };

  useLayoutEffect(() => {
    const capture = new AbortController();
    let lastFound: string | undefined;
    const scanFrame = async (frame: ImageBitmap): Promise<void> => {
      const size = `${frame.width} ${frame.height}`;
      const result = await askScanner<Scan>([`frame ${target} ${size}`, frame], [frame]);
      // The camera sees the same code in many frames, so repeats are not reported.
      handleScan({ ...result, found: result.found === lastFound ? undefined : result.found }, size);
      lastFound = result.found ?? lastFound;
    };
    setCameraFailure(undefined);
    if (video.current)
      captureFrames(video.current, capture.signal, scanFrame).catch((error: unknown) =>
        setCameraFailure(explainFailure(error)),
      );
    return () => capture.abort();
  }, [attempt]);

  const scanFile = async (content: Promise<Blob> | Blob): Promise<void> => {
    try {
      const bytes = new Uint8Array(await (await content).arrayBuffer());
      setIsReading(true);
      handleScan(await askScanner<Scan>([`file ${target}`, bytes]));
    } catch (error) {
      handleScan({ refusal: errorSentence(error) });
    }
    setIsReading(false);
  };
  const readPasted = (): void => {
    if (!pasted.current) return;
    void scanFile(new Blob([pasted.current.value]));
    pasted.current.value = "";
  };

  const { parts, refusal, hint, outline, size } = scan;
  return (
    <div class="stack">
      <div class="viewfinder" hidden={cameraFailure !== undefined}>
        <video ref={video} muted playsInline />
        {outline && size && (
          <svg viewBox={`0 0 ${size}`} aria-hidden="true">
            <polygon points={outline.join(" ")} />
          </svg>
        )}
      </div>
      <div class="stack" role="status">
        {cameraFailure && (
          <Notice tone="warning" text={cameraFailure}>
            <button type="button" onClick={() => setAttempt(attempt + 1)}>
              {t("phone-camera-again")}
            </button>
          </Notice>
        )}
        {parts && (
          <Busy
            text={t("phone-parts-read", { have: parts[0], all: parts[1] })}
            progress={parts[0] / parts[1]}
          />
        )}
        {hint && <p>{hint}</p>}
        {isReading && <Busy text={t("phone-reading")} />}
      </div>
      {refusal && !isReading && <Notice tone="bad" text={refusal} />}
      <button
        type="button"
        onClick={() => void scanFile(chooseFile("image/*,text/plain", MAX_FILE_BYTES))}
      >
        {t("phone-choose-picture")}
      </button>
      <details open={cameraFailure !== undefined}>
        <summary>{t("phone-paste")}</summary>
        <div class="stack">
          <label>
            {t("phone-pasted-text")}
            <textarea
              ref={pasted}
              rows={3}
              maxLength={1 << 20}
              spellcheck={false}
              autocapitalize="off"
              autocomplete="off"
            />
          </label>
          <button type="button" onClick={readPasted}>
            {t("phone-take-text")}
          </button>
        </div>
      </details>
    </div>
  );
}
