// Prints the median seconds that the npm package takes to check some files.
// Usage: node wasm_time.js PACKAGE_FOLDER FILE...

import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

const [folder, ...paths] = process.argv.slice(2);
const { check } = await import(pathToFileURL(`${folder}/index.js`).href);
const files = paths.map((path) => readFileSync(path));
const times = [];
for (let round = 0; round < 21; ++round) {
  const start = performance.now();
  for (const file of files) {
    await check(file);
  }
  times.push((performance.now() - start) / 1000);
}
console.log(times.sort((a, b) => a - b)[10]);
