// Usage, with sharp installed: pngvet-suite certify --no-animation --batch -- node sharp.js --batch
"use strict";

const sharp = require("sharp");
const { serve } = require("./protocol.js");

sharp.cache(false);

serve(async (png) => {
  const image = sharp(png, { ignoreIcc: true });
  const isDeep = (await image.metadata()).depth === "ushort";
  const { data, info } = await image
    .toColourspace(isDeep ? "rgb16" : "srgb")
    .ensureAlpha()
    .raw({ depth: isDeep ? "ushort" : "uchar" })
    .toBuffer({ resolveWithObject: true });
  const rgba = isDeep ? new Uint16Array(new Uint8Array(data).buffer) : data;
  return [{ width: info.width, height: info.height, max: isDeep ? 65535 : 255, rgba }];
});
