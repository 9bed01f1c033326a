// An encoder for a PAM, and an editor for a PNG. Options: filter=0 to 4, stream, and as-rgba, which
// has pngjs convert to RGBA. The library writes no palette.
"use strict";

const { PNG } = require("pngjs");
const { PassThrough } = require("stream");
const { buffer } = require("stream/consumers");
const { readSource, serve } = require("./protocol.js");

serve((input) => {
  const source = readSource(input);
  const inputColorType = [0, 4, 2, 6][(source?.channels ?? 4) - 1];
  const options = /** @type {import("pngjs").PackerOptions} */ ({
    inputColorType,
    inputHasAlpha: inputColorType >= 4,
    colorType: process.argv.includes("as-rgba") ? 6 : inputColorType,
    bitDepth: source?.depth ?? 8,
    filterType: Number(process.argv.find((word) => word.startsWith("filter="))?.slice(7) ?? -1),
  });
  const { width, height, data, gamma } = source
    ? { ...source, data: Buffer.from(source.samples.buffer), gamma: 0 }
    : PNG.sync.read(input);
  const image = Object.assign(new PNG(options), { width, height, data, gamma });
  if (!process.argv.includes("stream")) {
    return PNG.sync.write(image, options);
  }
  return buffer(image.pack().pipe(new PassThrough()));
});
