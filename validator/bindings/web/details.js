// All that the page says about one file.

import { actionFor } from "./action.js";
import { bytesView } from "./bytes_view.js";
import { COLOR_TYPES, chunkViews, fieldList } from "./chunks_view.js";
import { counted, element, folded, reasonOf, visible } from "./elements.js";

/** @import { Finding, Report, Rule } from "../js/types.js" */
/** @import { Helper } from "./helper.js" */

/** A larger picture could take the browser's memory, so it waits to be asked for. */
const MOST_PIXELS = 40e6;
const TEXT_CHUNKS = ["tEXt", "zTXt", "iTXt"];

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
    ? "This is not an intact PNG image." : "It breaks the specification, but its picture is intact.";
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
  // The page has its own button in place of a command.
  const fix = rule?.fix.includes("pngvet") ? "" : rule?.fix;
  const source = [finding.rule, finding.clause, `byte ${finding.offset}`].filter(Boolean).join(" · ");
  return element("div", "finding",
    element("p", "", element("b", tone, `${label}: `), finding.message + repeats),
    element("p", "faint", ...`${rule?.meaning} ${fix}`.split("`")
      .map((part, at) => (at % 2 === 0 ? part : element("code", "", part)))),
    folded("", element("summary", "faint", source),
      async () => [await bytesView(file, finding, [finding])]));
}

/**
 * @param {File} file
 * @param {Report} report
 * @param {Helper} helper
 */
async function readersTable(file, report, helper) {
  const { findings } = await helper.ask("check", file, { readers: ["all"] });
  const isSound = report.complete &&
    !findings.some((one) => one.severity === "error" && one.impact === "image");
  return element("dl", "readers", ...(await helper.ask("readers")).flatMap((title) => {
    const said = findings.filter(({ rule, message }) =>
      rule.startsWith("reader.") && message.startsWith(title));
    return [element("dt", "", title), element("dd", "", ...(said.length > 0
      ? said.map(({ message }) => element("p", "warn", message))
      : [element("p", isSound ? "good" : "faint", isSound ? "opens it" : "not known")]))];
  }));
}

/**
 * @param {string} title
 * @param {Node[]} parts
 */
const section = (title, parts) => (parts.length > 0 ? [element("h3", "", title), ...parts] : []);

/**
 * @param {File} file
 * @param {Report} report
 * @param {string} policy
 * @param {Helper} helper
 */
export async function detailsOf(file, report, policy, helper) {
  const rules = await helper.ask("rules");
  const { image, findings } = report;
  const facts = image ? [`${image.width} × ${image.height}`,
    `${image.bit_depth}-bit ${COLOR_TYPES[image.color_type]}`, image.interlaced && "interlaced",
    image.frames > 1 && counted(image.frames, "frame")] : [];
  const action = actionFor(file, report, policy, helper);
  const [texts, readers, chunks] = [0, 1, 2].map(() => element("div", ""));
  /** @param {HTMLElement} place */
  const complainIn = (place) => (/** @type {unknown} */ error) =>
    place.replaceChildren(element("p", "bad", reasonOf(error)));
  if (image) {
    readersTable(file, report, helper).then((table) => readers.append(table), complainIn(readers));
    helper.ask("inspect", file).then((inspection) => {
      const lists = inspection.chunks.filter(({ type }) => TEXT_CHUNKS.includes(type))
        .map(({ fields }) => fieldList(fields));
      texts.append(...section("Texts", lists));
      chunks.append(...chunkViews(file, inspection.chunks));
    }, complainIn(chunks));
  }
  return [
    element("p", report.pass ? "good" : "bad", element("b", "", verdictOf(report))),
    ...[...findings].sort((a, b) => Number(b.fails_policy) - Number(a.fails_policy))
      .map((finding) => findingView(file, finding, rules)),
    action,
    pictureOf(file, report),
    element("p", "faint", [...facts, counted(file.size, "byte")].filter(Boolean).join(", ")),
    ...section("What other programs will do", image ? [readers] : []),
    texts,
    ...section("Chunks", image ? [chunks] : []),
    folded("", element("summary", "", "The report as JSON"), async () =>
      [element("pre", "bytes", JSON.stringify({ ...report, path: visible(file.name) }, null, 2))]),
  ];
}
