// Usage, with pngjs installed: pngvet-suite certify --no-animation --batch -- node pngjs.js --batch
"use strict";

const { PNG } = require("pngjs");
const { serve } = require("./protocol.js");

serve((png) => {
  const { width, height, data } = PNG.sync.read(png);
  return [{ width, height, max: 255, rgba: data }];
});
