// Runs where the npm package is installed.

import assert from "node:assert/strict";
import { createReadStream, readFileSync } from "node:fs";
import { Readable } from "node:stream";
import test from "node:test";

import { Refused, check, clean, explain, fix, inspect, repair } from "pngvet";

const pathOf = (name) => `${process.env.CASES}/${name}.png`;
const valid = readFileSync(pathOf("basic/simplest"));
const faulty = readFileSync(pathOf("trns/too-many-entries"));

async function* byteByByte(bytes) {
  const reused = new Uint8Array(1);
  for (reused[0] of bytes) {
    yield reused;
  }
}

test("every form of input", async () => {
  const forms = () => [new Uint8Array(faulty).buffer, new Blob([faulty]), new Blob([faulty]).stream(),
    new DataView(faulty.buffer, faulty.byteOffset, faulty.length), byteByByte(faulty),
    createReadStream(pathOf("trns/too-many-entries"), { highWaterMark: 7 })];
  for (const operation of [check, clean]) {
    const expected = await operation(faulty);
    for (const result of await Promise.all(forms().map((input) => operation(input)))) {
      assert.deepEqual(result, expected);
    }
  }
  for (const wrong of ["a.png", null, [1, 2], Readable.from(["text"])]) {
    await assert.rejects(check(wrong), TypeError);
  }
});

test("a broken stream leaves nothing for the next check", async () => {
  async function* broken() {
    yield faulty.subarray(0, 70);
    throw new Error("lost");
  }
  await assert.rejects(check(broken()), /lost/);
  assert.equal((await check(valid)).pass, true);
});

test("failFast ends an endless upload, and leaves its stream open", async () => {
  const upload = new Readable({ read() {} });
  upload.push(faulty.subarray(0, 70));
  const report = await check(upload, { failFast: true });
  assert.equal(report.findings[0].rule, "trns.too-many-entries");
  assert.deepEqual([report.pass, upload.destroyed], [false, false]);
});

test("mistakes are named", async () => {
  for (const [options, reason] of [[{ polcy: "upload" }, /unknown option 'polcy'/],
    ["upload", /are an object/], [{ policy: "uplaod" }, /strict, upload/],
    [{ policy: "version = 1\n[limits]\nmax_pixel = 1" }, /policy:3: unknown key/],
    [{ policy: "version = [" }, /policy:1: /], [{ policy: "version = 1\0" }, /NUL/],
    [{ spec: "png9" }, /unknown edition/]]) {
    await assert.rejects(check(valid, options), reason);
  }
  await assert.rejects(clean(valid, { spec: "draft7" }), /not edited/);
  await assert.rejects(explain("trns"), RangeError);
});

test("a policy's exemptions go by the path", async () => {
  const policy = 'version = 1\n[[exemptions]]\npaths = ["old/*"]\nrules = ["trns.*"]\n';
  assert.equal((await check(faulty, { policy, path: "old/a.png" })).pass, true);
  assert.equal((await check(faulty, { policy, path: "new/a.png" })).pass, false);
});

test("repair, refusals, chunks and rules", async () => {
  const cut = valid.subarray(0, -12);
  assert.deepEqual(Buffer.from((await repair(cut)).data), valid);
  await assert.rejects(clean(cut), (error) => error instanceof Refused && error.status === "damaged");
  assert.deepEqual((await inspect(faulty)).chunks.map(({ type }) => type),
    ["IHDR", "PLTE", "tRNS", "IDAT", "IEND"]);
  assert.match((await explain("trns.too-many-entries")).clause, /tRNS/);
});

test("fix, readers and drop", async () => {
  assert.deepEqual(Buffer.from((await fix(valid.subarray(0, -12))).data), valid);
  const policy = 'version = 1\n[image]\ncolor_types = ["rgba"]';
  assert.equal((await check((await fix(valid, { policy })).data)).image.color_type, 6);
  await assert.rejects(fix(valid, { policy: "version = 1\nimage.min_width = 9" }),
    (error) => error.status === "cannot-pass");
  const old = readFileSync(pathOf("readers/old-srgb-profile"));
  for (const [file, passes] of [[old, false], [(await clean(old, { readers: ["libpng"] })).data, true],
    [(await clean(old, { drop: ["iCCP"] })).data, true]]) {
    assert.equal((await check(file, { readers: ["libpng"] })).pass, passes);
  }
  await assert.rejects(check(valid, { readers: ["pilow"] }), /unknown reader/);
});

test("what passes under a policy is rebuilt under it, however little memory it allows", async () => {
  const large = readFileSync(pathOf("resources/four-megapixels"));
  const policy = 'version = 1\nextends = "upload"\nlimits.max_memory = 1';
  assert.equal((await check((await fix(large, { policy, rebuild: true })).data, { policy })).pass, true);
});

test("a file beyond the module's memory is a RangeError, and the next one is served", async () => {
  await assert.rejects(clean(new Uint8Array(2 ** 32 - 1)), RangeError);
  assert.deepEqual(Buffer.from((await clean(valid)).data), valid);
});
