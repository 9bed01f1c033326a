// Usage, with fast-png installed:
//   pngvet-suite certify --batch -- node fast-png.js --batch
// The library returns samples as they are stored, so this unpacks them and applies PLTE and tRNS.
"use strict";

const { serve } = require("./protocol.js");

/**
 * @param {Omit<import("fast-png", {with: {"resolution-mode": "import"}}).DecodedPng, "text">} image
 * @param {boolean} hasIndices
 */
function pictureOf({ width, height, data, depth, channels, palette, transparency }, hasIndices) {
  const isIndexed = palette !== undefined && hasIndices;
  const max = isIndexed ? 255 : 2 ** depth - 1;
  const stride = depth < 8 ? Math.ceil((width * depth) / 8) : width * channels;
  /** @type {(y: number, at: number) => number} */
  const sample = (y, at) =>
    depth >= 8
      ? data[y * stride + at]
      : (data[y * stride + ((at * depth) >> 3)] >> (8 - depth - ((at * depth) % 8))) % 2 ** depth;
  const rgba = new (depth === 16 ? Uint16Array : Uint8Array)(4 * width * height);
  const step = channels < 3 ? 0 : 1;
  for (let y = 0, to = 0; y < height; ++y) {
    for (let at = 0; at < width * channels; at += channels, to += 4) {
      const entry = isIndexed ? (palette[sample(y, at)] ?? [0, 0, 0]) : undefined;
      let isKey = transparency !== undefined;
      for (let channel = 0; channel < 3; ++channel) {
        rgba[to + channel] = entry ? entry[channel] : sample(y, at + step * channel);
        isKey &&= transparency?.[step * channel] === rgba[to + channel];
      }
      const stored = channels % 2 === 0 ? sample(y, at + channels - 1) : isKey ? 0 : max;
      rgba[to + 3] = entry ? (entry[3] ?? 255) : stored;
    }
  }
  return { width, height, max, rgba };
}

serve(async (png) => {
  const { decode, decodeApng } = await import("fast-png");
  if (!png.includes("acTL")) {
    return [pictureOf(decode(png), png[25] === 3)];
  }
  const film = decodeApng(png);
  return film.frames.map(({ data }) => pictureOf({ ...film, data }, png[25] === 3));
});
