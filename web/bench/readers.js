// The in-page half of `scanner.js`. Times each QR reader from a canvas's pixels to decoded text.

import jsQR from "jsqr";
import { prepareZXingModule, readBarcodes } from "zxing-wasm/reader";
import { exchange } from "../package/src/exchange.ts";

await prepareZXingModule({ overrides: { locateFile: () => "zxing.wasm" }, fireImmediately: true });
const { instance } = await WebAssembly.instantiate(
  await (await fetch("scanner.wasm")).arrayBuffer(),
);

const readers = Object.entries({
  coldseal: ({ width, height, data }) =>
    exchange(instance.exports, `frame any ${width} ${height}\n`, data).value.texts ?? [],
  "zxing-wasm": async (pixels) =>
    (await readBarcodes(pixels, { formats: ["QRCode"], textMode: "Plain" })).map(
      ({ text }) => text,
    ),
  jsQR: ({ width, height, data }) => [jsQR(data, width, height)?.data].filter(Boolean),
});

window.readAll = async (name) => {
  const picture = await createImageBitmap(await (await fetch(name)).blob());
  const canvas = new OffscreenCanvas(picture.width, picture.height).getContext("2d");
  canvas.drawImage(picture, 0, 0);
  const pixels = canvas.getImageData(0, 0, picture.width, picture.height);
  const readings = {};
  for (const [reader, read] of readers) {
    const began = performance.now();
    readings[reader] = { texts: await read(pixels), ms: performance.now() - began };
  }
  // Rotate the readers, so that no reader is always the first to touch the pixels.
  readers.push(readers.shift());
  return readings;
};
