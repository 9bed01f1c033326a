import { counted, element } from "./elements.js";

const MOST_SHOWN = 256;

/**
 * A stretch of a file in hexadecimal and as text, with some parts marked.
 * @param {Blob} file
 * @param {{ offset: number, length: number }} stretch
 * @param {{ offset: number, length: number }[]} marks
 */
export async function bytesView(file, stretch, marks) {
  const width = matchMedia("(max-width: 48rem)").matches ? 8 : 16;
  const start = stretch.offset - (stretch.offset % width);
  const wanted = Math.min(stretch.offset + Math.max(stretch.length, 1), file.size);
  const end = Math.min(Math.ceil(wanted / width) * width, start + MOST_SHOWN);
  const bytes = new Uint8Array(await file.slice(start, end).arrayBuffer());
  /** @type {(at: number, text: string) => Node | string} */
  const shown = (at, text) =>
    (marks.some(({ offset, length }) => start + at >= offset && start + at < offset + length)
      ? element("mark", "", text) : text);

  const view = element("pre", "bytes");
  view.tabIndex = 0;
  for (let at = 0; at < bytes.length; at += width) {
    const line = [...bytes.subarray(at, at + width)];
    view.append(
      `${String(start + at).padStart(String(end).length)}  `,
      ...line.map((byte, column) => shown(at + column, `${byte.toString(16).padStart(2, "0")} `)),
      " ".repeat(3 * (width - line.length) + 1),
      ...line.map((byte, column) =>
        shown(at + column, byte >= 32 && byte < 127 ? String.fromCharCode(byte) : ".")),
      "\n");
  }
  view.append(bytes.length === 0 ? "The file ends here." : "",
    wanted > end ? `and ${counted(wanted - end, "more byte")}` : "");
  return view;
}
