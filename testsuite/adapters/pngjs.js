// Usage, with pngjs installed: pngvet-suite certify --no-animation --batch -- node pngjs.js --batch
// With the option "stream", it uses the streaming interface, and feeds it a few bytes at a time.
"use strict";

const { PNG } = require("pngjs");
const { serve } = require("./protocol.js");

/** @type {(png: Buffer) => Promise<{width: number, height: number, data: Buffer}>} */
const parseInPieces = (png) =>
  new Promise((resolve, reject) => {
    const image = new PNG();
    image.on("parsed", () => resolve(image)).on("error", reject);
    const size = Math.max(7, png.length >> 8);
    for (let at = 0; at < png.length; at += size) {
      image.write(png.subarray(at, at + size));
    }
    image.end();
  });

serve(async (png) => {
  const { width, height, data } = process.argv.includes("stream") ? await parseInPieces(png) : PNG.sync.read(png);
  return [{ width, height, max: 255, rgba: data }];
});
