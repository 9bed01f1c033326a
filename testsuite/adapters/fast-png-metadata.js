// For --reads text,size,depth,pHYs,PLTE.
"use strict";

const { serve } = require("./protocol.js");

serve(async (png) => {
  const { decode } = await import("fast-png");
  const { width, height, depth, text, resolution, palette } = decode(png);
  const members = {
    size: [width, height],
    depth,
    text: Object.entries(text).map(([keyword, value]) => ({ keyword, text: value })),
    pHYs: resolution && [resolution.x, resolution.y, resolution.unit],
    PLTE: palette?.flatMap((entry) => entry.slice(0, 3)),
  };
  return Buffer.from(JSON.stringify(members));
});
