// The protocol, for the adapters in JavaScript: one input, or with --batch many.
"use strict";

const fs = require("fs");

/** @typedef {{width: number, height: number, max: number, rgba: Uint8Array | Uint16Array}} Picture */
/** @typedef {Picture[] | Buffer} Answer Pictures, or else the bytes of a PNG or of JSON. */
/** @typedef {(png: Buffer) => Answer | Promise<Answer>} Decode */

/** @param {Picture} picture */
function pamOf({ width, height, max, rgba }) {
  const header = `P7\nWIDTH ${width}\nHEIGHT ${height}\nDEPTH 4\nMAXVAL ${max}\nENDHDR\n`;
  const samples = max > 255 ? Buffer.from(Uint16Array.from(rgba).buffer).swap16() : rgba;
  const bytes = samples instanceof Uint8Array ? samples : Uint8Array.from(samples);
  return Buffer.concat([Buffer.from(header), bytes]);
}

/** @param {Answer} answer */
function bytesOf(answer) {
  return Array.isArray(answer) ? Buffer.concat(answer.map(pamOf)) : answer;
}

/** @param {number} size */
function read(size) {
  // Node hands out small buffers as parts of a larger one, and a library must allow for that.
  const bytes = Buffer.alloc(size + 8).subarray(8);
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
    let status = "ok";
    let body;
    try {
      body = bytesOf(await decode(png));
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
    process.stdout.write(bytesOf(await decode(fs.readFileSync(0))));
  } catch (error) {
    console.error(String(error));
    process.exitCode = 1;
  }
};

/**
 * An encoder's input, with its samples scaled to 8 or 16 bits. Null for a PNG.
 * @param {Buffer} pam
 */
exports.readSource = function (pam) {
  if (pam.toString("latin1", 0, 2) !== "P7") {
    return null;
  }
  const start = pam.indexOf("ENDHDR\n") + 7;
  const header = pam.toString("latin1", 0, start);
  const [width, height, channels, max] = (header.match(/(?<=[A-Z] )\d+/g) ?? []).map(Number);
  const palette = Buffer.from(header.match(/palette (\w+)/)?.[1] ?? "", "hex");
  const depth = max > 255 ? 16 : 8;
  const scale = palette.length > 0 ? 1 : (2 ** depth - 1) / max;
  const samples = new (depth === 16 ? Uint16Array : Uint8Array)(width * height * channels);
  for (let at = 0; at < samples.length; ++at) {
    samples[at] = Math.round(scale * pam.readUIntBE(start + (at * depth) / 8, depth / 8));
  }
  return { width, height, channels, depth, samples, palette };
};
