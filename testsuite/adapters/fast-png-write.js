// An encoder for a PAM, and an editor for a PNG. Option: interlace.
"use strict";

const { readSource, serve } = require("./protocol.js");

serve(async (input) => {
  const { decode, encode } = await import("fast-png");
  const source = readSource(input);
  const palette = source?.palette.length
    ? Array.from({ length: source.palette.length / 4 }, (_, at) => [...source.palette.subarray(4 * at, 4 * at + 4)])
    : undefined;
  const image = source ? { ...source, data: source.samples, palette } : decode(input);
  const interlace = process.argv.includes("interlace") ? "Adam7" : "null";
  return Buffer.from(encode(/** @type {Parameters<typeof encode>[0]} */ (image), { interlace }));
});
