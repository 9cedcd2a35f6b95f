// Captures frames from the rear camera.

import { sentence, t } from "../text.js";

/** Shows the camera in `video`, and passes each frame to `onFrame`, until `signal` aborts. */
export async function film(
  video: HTMLVideoElement,
  until: AbortSignal,
  take: (frame: ImageBitmap) => Promise<void>,
): Promise<void> {
  const stream = await navigator.mediaDevices.getUserMedia({
    video: { facingMode: "environment", width: 1280, height: 720 },
  });
  const stop = (): void => stream.getTracks().forEach((track) => track.stop());
  until.addEventListener("abort", stop);
  try {
    await Object.assign(video, { srcObject: stream }).play();
    while (!until.aborted) {
      if (!stream.active) throw new DOMException("", "NotReadableError");
      await new Promise(requestAnimationFrame);
      const frame = await createImageBitmap(video).catch(() => undefined);
      if (frame) await take(frame);
    }
  } finally {
    stop();
  }
}

/** The message to show the user when `captureFrames` has failed. */
export function explainFailure(error: unknown): string {
  const name = error instanceof Error ? error.name : "";
  if (name === "Error") return sentence(error);
  if (name === "NotAllowedError") return t("phone-camera-denied");
  return t(name === "NotReadableError" ? "phone-camera-busy" : "phone-camera-missing");
}
