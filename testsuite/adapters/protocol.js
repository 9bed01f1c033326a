// The protocol, for the adapters in JavaScript: one input, or with --batch many.
"use strict";

const fs = require("fs");

/** @typedef {{width: number, height: number, max: number, rgba: Uint8Array | Uint16Array}} Picture */
/** @typedef {(png: Buffer) => Picture[] | Promise<Picture[]>} Decode */

/** @param {Picture} picture */
function pamOf({ width, height, max, rgba }) {
  const header = `P7\nWIDTH ${width}\nHEIGHT ${height}\nDEPTH 4\nMAXVAL ${max}\nENDHDR\n`;
  const samples = max > 255 ? Buffer.from(Uint16Array.from(rgba).buffer).swap16() : rgba;
  const bytes = samples instanceof Uint8Array ? samples : Uint8Array.from(samples);
  return Buffer.concat([Buffer.from(header), bytes]);
}

/** @param {number} size */
function read(size) {
  const bytes = Buffer.alloc(size);
  for (let done = 0; done < size; ) {
    const count = fs.readSync(0, bytes, done, size - done, null);
    if (count === 0) {
      process.exit(0);
    }
    done += count;
  }
  return bytes;
}

/** @param {Decode} decode */
async function serveBatch(decode) {
  for (;;) {
    let line = "";
    while (!line.endsWith("\n")) {
      line += read(1);
    }
    const png = read(Number(line));
    let [status, body] = ["ok", Buffer.alloc(0)];
    try {
      body = Buffer.concat((await decode(png)).map(pamOf));
    } catch (error) {
      [status, body] = ["error", Buffer.from(String(error))];
    }
    process.stdout.write(`${status} ${body.length}\n`);
    await new Promise((resolve) => process.stdout.write(body, resolve));
  }
}

/** @param {Decode} decode */
exports.serve = async function (decode) {
  if (process.argv.includes("--batch")) {
    return serveBatch(decode);
  }
  try {
    process.stdout.write(Buffer.concat((await decode(fs.readFileSync(0))).map(pamOf)));
  } catch (error) {
    console.error(String(error));
    process.exitCode = 1;
  }
};
