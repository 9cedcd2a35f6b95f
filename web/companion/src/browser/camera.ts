// Captures frames from the rear camera.

import { errorSentence, t } from "../text.js";

/** Shows the camera in `video`, and passes each frame to `onFrame`, until `signal` aborts. */
export async function captureFrames(
  video: HTMLVideoElement,
  signal: AbortSignal,
  onFrame: (frame: ImageBitmap) => Promise<void>,
): Promise<void> {
  const stream = await navigator.mediaDevices.getUserMedia({
    video: { facingMode: "environment", width: 1280, height: 720 },
  });
  const stop = (): void => stream.getTracks().forEach((track) => track.stop());
  signal.addEventListener("abort", stop);
  try {
    await Object.assign(video, { srcObject: stream }).play();
    while (!signal.aborted) {
      if (!stream.active) throw new DOMException("", "NotReadableError");
      await new Promise(requestAnimationFrame);
      const frame = await createImageBitmap(video).catch(() => undefined);
      if (frame) await onFrame(frame);
    }
  } finally {
    stop();
  }
}

/** The message to show the user when `captureFrames` has failed. */
export function explainFailure(error: unknown): string {
  const name = error instanceof Error ? error.name : "";
  if (name === "Error") return errorSentence(error);
  if (name === "NotAllowedError") return t("phone-camera-denied");
  return t(name === "NotReadableError" ? "phone-camera-busy" : "phone-camera-missing");
}
