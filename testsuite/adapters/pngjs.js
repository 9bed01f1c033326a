// Usage, with pngjs installed: pngvet-suite certify --no-animation -- node pngjs.js
"use strict";

const fs = require("fs");
const { PNG } = require("pngjs");

try {
  const { width, height, data } = PNG.sync.read(fs.readFileSync(0));
  process.stdout.write(`P7\nWIDTH ${width}\nHEIGHT ${height}\nDEPTH 4\nMAXVAL 255\nENDHDR\n`);
  process.stdout.write(data);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
