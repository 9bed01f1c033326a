// Usage, with upng-js installed: pngvet-suite certify --batch -- node upng.js --batch
"use strict";

const UPNG = require("upng-js");
const { serve } = require("./protocol.js");

// UPNG prints its complaints, and standard output is for the answers.
console.log = console.error;

serve((png) => {
  const image = UPNG.decode(new Uint8Array(png).buffer);
  const { width, height } = image;
  return UPNG.toRGBA8(image).map((frame) => ({
    width, height, max: 255, rgba: new Uint8Array(frame),
  }));
});
