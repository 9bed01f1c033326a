// A file's chunks, with their fields.

import { bytesView } from "./bytes_view.js";
import { counted, element, folded, visible } from "./elements.js";

/** @import { Chunk } from "../js/types.js" */

export const COLOR_TYPES = ["greyscale", "", "RGB", "palette", "greyscale with alpha", "", "RGBA"];
/** @type {Record<string, string[]>} */
const NAMES = {
  "color type": COLOR_TYPES,
  "compression method": ["deflate"],
  "filter method": ["adaptive"],
  "interlace method": ["none", "Adam7"],
  "rendering intent": ["perceptual", "relative colorimetric", "saturation", "absolute colorimetric"],
  dispose_op: ["none", "background", "previous"],
  blend_op: ["source", "over"],
};

/** @param {Chunk["fields"]} fields */
export const fieldList = (fields) => element("dl", "", ...fields.flatMap(({ name, value }) => [
  element("dt", "", visible(name)),
  element("dd", "", (typeof value === "number" && NAMES[name]?.[value]) || visible(String(value)))]));

/**
 * @param {File} file
 * @param {Chunk[]} run
 */
function runView(file, run) {
  const [first] = run;
  const last = run[run.length - 1];
  const count = run.slice(1).reduce((sum, chunk) => sum + 1 + chunk.omitted_before, 1);
  const size = last.offset + last.length - first.offset - 12 * (count - 1);
  const findings = run.flatMap((chunk) => chunk.findings);
  const skipped = first.omitted_before > 0 ? `, after ${first.omitted_before} not listed` : "";
  const summary = element("summary", "",
    element("b", "", visible(first.type) + (count > 1 ? ` × ${count}` : "")),
    element("span", "faint", ` ${counted(size, "byte")} at ${first.offset}${skipped} `),
    element("span", "warn", [...new Set(findings.map(({ rule }) => rule))].join(", ")));
  return folded("chunk", summary, async () => [fieldList(first.fields), await bytesView(
    file, { offset: first.offset, length: size + 12 * count }, findings)]);
}

/**
 * IDAT chunks that follow each other share one row.
 * @param {File} file
 * @param {Chunk[]} chunks
 */
export function chunkViews(file, chunks) {
  /** @type {Chunk[][]} */
  const runs = [];
  chunks.forEach((chunk, at) => {
    const continues = chunk.type === "IDAT" && chunks[at - 1]?.type === "IDAT";
    runs.push([...(continues ? runs.pop() ?? [] : []), chunk]);
  });
  return runs.map((run) => runView(file, run));
}
