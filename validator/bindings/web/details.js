// All that the page says about one file.

import { bytesView } from "./bytes_view.js";
import { counted, element, folded, reasonOf, visible } from "./elements.js";

/** @import { Chunk, Finding, Report, Rule } from "../js/types.js" */
/** @import { Helper } from "./helper.js" */

/** A larger picture could take the browser's memory, so it waits to be asked for. */
const MOST_PIXELS = 40e6;
const TEXT_CHUNKS = ["tEXt", "zTXt", "iTXt"];
const COLOR_TYPES = ["greyscale", "", "colour", "indexed", "greyscale with alpha", "",
  "colour with alpha"];
/** @type {{ done: string, operation: "clean" | "repair", flag?: string, purpose: string }[]} */
const EDITS = [
  { done: "cleaned", operation: "clean", purpose: "Removes what is faulty or hidden" },
  { done: "stripped", operation: "clean", flag: "strip",
    purpose: "Also removes locations, names and other metadata" },
  { done: "rebuilt", operation: "clean", flag: "rebuild",
    purpose: "Writes the picture anew from its visible samples" },
  { done: "repaired", operation: "repair",
    purpose: "Undoes damage, where a checksum proves the result" },
  { done: "salvaged", operation: "repair", flag: "salvage",
    purpose: "Keeps the rows and frames that survive" },
];

/** @param {Report} report */
function verdictOf({ verdict, pass, findings }) {
  if (verdict === "undecided") {
    return "Undecided: a limit stopped the check, so the file does not pass.";
  }
  if (verdict === "valid") {
    return pass ? "A valid PNG file." : "A valid PNG file, but it fails for what it carries.";
  }
  if (pass) {
    return "It breaks the specification, but only in its metadata, and so it passes.";
  }
  return findings.some((one) => one.severity === "error" && one.impact === "image")
    ? "Not a sound PNG image." : "It breaks the specification, though its picture is sound.";
}

/**
 * @param {File} file
 * @param {Report} report
 */
function pictureOf(file, { image }) {
  const holder = element("div", "");
  if (!image) {
    return holder;
  }
  const show = () => {
    const picture = element("img", Math.max(image.width, image.height) < 128 ? "small" : "");
    picture.alt = "The picture, as this browser shows it";
    picture.decoding = "async";
    picture.src = URL.createObjectURL(file.slice(0, file.size, "image/png"));
    picture.onload = () => URL.revokeObjectURL(picture.src);
    picture.onerror = () => {
      URL.revokeObjectURL(picture.src);
      holder.replaceChildren(element("p", "faint", "This browser cannot show the picture."));
    };
    holder.replaceChildren(picture);
  };
  if (image.width * image.height * image.frames <= MOST_PIXELS && file.size <= MOST_PIXELS) {
    show();
  } else {
    holder.appendChild(element("button", "", "Show the large picture")).onclick = show;
  }
  return holder;
}

/**
 * @param {File} file
 * @param {Finding} finding
 * @param {Rule[]} rules
 */
function findingView(file, finding, rules) {
  const rule = rules.find(({ id }) => id === finding.rule);
  const tone = finding.fails_policy ? "bad" : finding.severity === "note" ? "faint" : "warn";
  const label = finding.fails_policy ? "Fails" : finding.severity === "note" ? "Note" : "Allowed";
  const repeats = finding.count > 1 ? ` (and ${finding.count - 1} more)` : "";
  const edit = EDITS.find(({ operation, flag }) =>
    finding.cure === `pngvet ${operation}${flag ? ` --${flag}` : ""}`)?.done;
  const fix = edit && rule?.fix.includes("pngvet") ? `Try “Download ${edit}”.` : rule?.fix;
  const source = [finding.rule, finding.clause, `byte ${finding.offset}`].filter(Boolean).join(" · ");
  return element("div", "finding",
    element("p", "", element("b", tone, `${label}: `), finding.message + repeats),
    element("p", "faint", ...`${rule?.meaning} ${fix}`.split("`")
      .map((part, at) => (at % 2 === 0 ? part : element("code", "", part)))),
    folded("", element("summary", "faint", source),
      async () => [await bytesView(file, finding, [finding])]));
}

/** @param {Chunk["fields"]} fields */
const fieldList = (fields) => element("dl", "", ...fields.flatMap(({ name, value }) =>
  [element("dt", "", visible(name)), element("dd", "", visible(String(value)))]));

/**
 * @param {File} file
 * @param {Chunk} chunk
 */
function chunkView(file, chunk) {
  const skipped = chunk.omitted_before > 0 ? `, after ${chunk.omitted_before} not listed` : "";
  const summary = element("summary", "", element("b", "", visible(chunk.type)),
    element("span", "faint", ` ${counted(chunk.length, "byte")} at ${chunk.offset}${skipped} `),
    element("span", "warn", chunk.findings.map(({ rule }) => rule).join(", ")));
  return folded("chunk", summary, async () => [fieldList(chunk.fields),
    await bytesView(file, { offset: chunk.offset, length: chunk.length + 12 }, chunk.findings)]);
}

/**
 * @param {File} file
 * @param {Report} report
 * @param {Helper} helper
 */
function downloads(file, report, helper) {
  const outcome = element("div", "");
  outcome.role = "status";
  const isDamaged = report.findings.some((one) => one.severity === "error" && one.impact === "image");
  const offered = EDITS.filter(({ done }) => done !== "salvaged" || isDamaged);
  const buttons = offered.map(({ done, operation, flag, purpose }) => {
    const button = element("button", "", `Download ${done}`);
    button.title = purpose;
    button.onclick = async () => {
      outcome.replaceChildren(element("p", "", `${purpose}…`));
      try {
        const { data, changes, warnings } =
          await helper.ask(operation, file, flag ? { [flag]: true } : {});
        const link = element("a", "");
        link.href = URL.createObjectURL(new Blob([data], { type: "image/png" }));
        link.download = `${file.name.replace(/\.a?png$/i, "")}-${done}.png`;
        link.click();
        setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
        const list = changes.map(({ description }) => description).join("; ");
        outcome.replaceChildren(element("p", "good", `Done: ${list || "nothing had to change"}.`),
          ...warnings.map((warning) => element("p", "warn", warning)));
      } catch (error) {
        outcome.replaceChildren(element("p", "bad", `It cannot be ${done} (${reasonOf(error)}).`));
      }
    };
    return button;
  });
  return [element("div", "row", ...buttons), outcome];
}

/**
 * @param {string} title
 * @param {Node[]} parts
 * @param {string} otherwise
 */
const section = (title, parts, otherwise) =>
  [element("h3", "", title), ...(parts.length > 0 ? parts : [element("p", "faint", otherwise)])];

/**
 * @param {File} file
 * @param {Report} report
 * @param {Helper} helper
 */
export async function detailsOf(file, report, helper) {
  const rules = await helper.ask("rules");
  const { image, findings } = report;
  const facts = image ? [`${image.width} × ${image.height}`,
    `${image.bit_depth}-bit ${COLOR_TYPES[image.color_type]}`, image.interlaced && "interlaced",
    image.frames > 1 && counted(image.frames, "frame")] : [];
  /** @param {boolean} carried */
  const views = (carried) => findings
    .filter(({ impact }) => ["hidden", "privacy"].includes(impact) === carried)
    .map((finding) => findingView(file, finding, rules));
  const texts = element("div", "");
  const chunks = element("div", "", element("p", "faint", "Reading…"));
  helper.ask("inspect", file).then((inspection) => {
    texts.append(...inspection.chunks.filter(({ type }) => TEXT_CHUNKS.includes(type))
      .map(({ fields }) => fieldList(fields)));
    chunks.replaceChildren(element("p", "faint", counted(inspection.chunk_count, "chunk")),
      ...inspection.chunks.map((chunk) => chunkView(file, chunk)));
  }, (error) => chunks.replaceChildren(element("p", "bad", reasonOf(error))));
  return [
    element("p", report.pass ? "good" : "bad", element("b", "", verdictOf(report))),
    element("p", "faint", [...facts, counted(file.size, "byte")].filter(Boolean).join(", ")),
    pictureOf(file, report),
    ...downloads(file, report, helper),
    ...section("Faults", views(false), "None was found."),
    ...section("What it carries", views(true), report.complete
      ? "No script, archive, location or leftover data was found."
      : "Nothing was found, but a part of the file could not be checked."),
    texts,
    ...section("Chunks", [chunks], ""),
  ];
}
