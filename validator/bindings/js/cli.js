#!/usr/bin/env node
// `pngvet check` for Node, with the findings and the exit status of the native program.
//
// That program needs C++ exceptions and threads, which WASI lacks, so its other commands cannot run
// here. Where it is installed too, this one hands over to it, and so never stands in its way.

import { spawnSync } from "node:child_process";
import { createReadStream, openSync, readFileSync, readSync, readdirSync, statSync } from "node:fs";
import { delimiter, isAbsolute, join, sep } from "node:path";
import { parseArgs } from "node:util";

import { Core, PolicyFile } from "./core.js";
import { checkWith } from "./session.js";

/** @import { Edition, Report } from "./types.js" */
/** @import { Options } from "./session.js" */
/** @typedef {{ name: Buffer, error?: unknown }} Found */

const LACKS = "The command of the npm package has only 'check' on named paths. It lacks fix, clean, " +
  "repair, inspect, decode, explain, projects, exclusions and baselines. For those, install the " +
  "native program (pip install pngvet-*.whl), or call fix() from JavaScript.";
const HELP = `Usage: pngvet check [OPTIONS] PATH...

Judges files, folders (searched for .png and .apng), or - for standard input.

  --spec png3|png4|png2|png1|draft10|draft7   The edition of PNG (default: png3)
  --policy strict|upload|FILE.toml            What passes (default: strict)
  --for READER,...                            Fail what these programs would mind
  --format text|json|jsonl                    The output (default: text)
  --allow-empty                               Succeed if no file is found
  -q, --quiet                                 In text, print only what fails a file

Exit status: 0 every file passes; 1 a file fails; 2 bad usage, an unreadable path or no
file found; 3 a limit left a file undecided.

${LACKS}
`;
const VERDICTS = ["valid", "invalid", "undecided", "unreadable"];
const RANKED_STATUSES = [0, 3, 1, 2];

const core = await Core.create();

/** @param {string} text */
const visible = (text) => core.text("visible", text);

/** @param {unknown} error */
const reasonOf = (error) => (error instanceof Error ? error.message : String(error));

/** The native program on PATH, which is known from this script by its first bytes. */
function findNativeProgram() {
  return (process.env.PATH ?? "").split(delimiter).filter((folder) => isAbsolute(folder))
    .map((folder) => join(folder, process.platform === "win32" ? "pngvet.exe" : "pngvet"))
    .find((path) => {
      const start = Buffer.alloc(2);
      try {
        return readSync(openSync(path, "r"), start) === 2 && start.toString() !== "#!";
      } catch {
        return false;
      }
    });
}

/**
 * Names stay bytes, since they need not be UTF-8. No link to a folder is followed.
 * @param {Buffer} folder
 * @returns {Generator<Found>}
 */
function* filesBelow(folder) {
  let entries;
  try {
    entries = readdirSync(folder, { withFileTypes: true, encoding: "latin1" });
  } catch (error) {
    yield { name: folder, error };
    return;
  }
  const prefix = folder.toString("latin1").replace(/\/?$/, "/");
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const name = Buffer.from(prefix + entry.name, "latin1");
    if (entry.isDirectory()) {
      yield* filesBelow(name);
    } else if (/\.a?png$/i.test(entry.name)) {
      yield { name };
    }
  }
}

/**
 * @param {string} path
 * @returns {Iterable<Found>}
 */
function filesAt(path) {
  const name = Buffer.from(path.replaceAll(sep, "/"));
  try {
    return path !== "-" && statSync(name).isDirectory() ? filesBelow(name) : [{ name }];
  } catch (error) {
    return [{ name, error }];
  }
}

/** @param {string} name */
function loadPolicy(name) {
  if (name === "strict" || name === "upload") {
    return name;
  }
  try {
    const bytes = readFileSync(name);
    const encoding = { 0xfffe: "utf-16le", 0xfeff: "utf-16be" }[bytes[0] << 8 | bytes[1]] ?? "utf-8";
    return new PolicyFile(new TextDecoder(encoding, { fatal: true }).decode(bytes), name);
  } catch (error) {
    throw new Error(
      `${name}: ${reasonOf(error)}; --policy takes strict, upload or a policy file in UTF-8`);
  }
}

/**
 * @param {Found} found
 * @param {Options} options
 * @param {{ quiet: boolean, fixCommand: string }} wording
 * @returns {Promise<{ report: Report, text: string, advice?: string }>}
 */
async function checkFile({ name, error }, options, { quiet, fixCommand }) {
  const path = name.toString();
  // Exemptions are written relative to the working folder, however the path was given.
  const here = `${process.cwd().replaceAll(sep, "/").replace(/\/$/, "")}/`;
  const relative = path.startsWith(here) ? path.slice(here.length) : path;
  let stream;
  try {
    if (error || (path !== "-" && !statSync(name).isFile())) {
      throw error ?? new Error("not a regular file");
    }
    stream = path === "-" ? process.stdin : createReadStream(name);
    return await checkWith(stream, { ...options, path: relative }, (session) => ({
      report: { ...JSON.parse(session.core.text("get_json", session.validator)), path },
      text: session.core.text("get_text", session.validator, path, Number(quiet)),
      advice: session.core.text("get_advice", session.validator, fixCommand),
    }));
  } catch (cause) {
    const message = reasonOf(cause).replace(/, \w+ '.*/s, "").replace(/[^ -~]/g, "?");
    const rule = "input.unreadable";
    return {
      report: {
        schema: 1, path, spec: options.spec ?? "png3", verdict: "unreadable", pass: false,
        complete: false, image: null, ignored: 0,
        findings: [{ rule, severity: "error", impact: "image", offset: 0, length: 0, chunk: null,
          count: 1, message, clause: null, fails_policy: true, cure: null }],
      },
      text: `${visible(`${path}: error: ${message}`)} [${rule}]\n`,
    };
  } finally {
    stream?.destroy();
  }
}

/**
 * In ASCII, and with nothing that a CI runner takes for a command.
 * @param {Report} report
 */
function jsonOf(report) {
  return JSON.stringify(report).replace(/[^ -~]|#(?=#)/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** @param {Pick<Report, "verdict" | "pass">[]} results */
function summaryOf(results) {
  const verdicts = VERDICTS
    .map((verdict) => `${results.filter((one) => one.verdict === verdict).length} ${verdict}`)
    .filter((count) => !count.startsWith("0"));
  const passed = results.filter((one) => one.pass).length;
  return `${results.length} file${results.length === 1 ? "" : "s"}` +
    `${verdicts.length > 0 ? ": " : ""}${verdicts.join(", ")}; ` +
    `${passed} passed, ${results.length - passed} failed\n`;
}

async function main() {
  const native = findNativeProgram();
  if (native) {
    return spawnSync(native, process.argv.slice(2), { stdio: "inherit" }).status ?? 2;
  }
  const { values, positionals: [command, ...paths] } = parseArgs({
    allowPositionals: true,
    options: {
      for: { type: "string", multiple: true },
      spec: { type: "string" }, policy: { type: "string" }, format: { type: "string" },
      quiet: { type: "boolean", short: "q" }, "allow-empty": { type: "boolean" },
      help: { type: "boolean", short: "h" }, version: { type: "boolean" },
    },
  });
  const { format = "text", quiet = false } = values;
  if (values.help || values.version) {
    process.stdout.write(values.help ? HELP : `pngvet ${core.text("version")}\n`);
    return 0;
  }
  if (command !== "check" || !["text", "json", "jsonl"].includes(format) ||
      (paths.length === 0 && !values["allow-empty"])) {
    throw new Error(LACKS);
  }
  const spec = /** @type {Edition} */ (values.spec ?? "png3");
  const policy = loadPolicy(values.policy ?? "strict");
  const readers = values.for ?? [];
  const made = core.policy(policy, String(readers));
  core.make("new_with_policy", spec, made);
  if (core.call("policy_needs_program", made)) {
    throw new Error(`the policy has exclude or baseline. ${LACKS}`);
  }
  const flags = Object.entries({ policy: values.policy, spec: values.spec, for: String(readers) })
    .filter(([, value]) => value)
    .map(([flag, value]) => ` --${flag} '${value?.replaceAll("'", "'\\''")}'`);
  const wording = { quiet, fixCommand: `pngvet fix${flags.join("")}` };
  const hints = new Set();

  const results = [];
  let rank = 0;
  for (const found of paths.flatMap((path) => [...filesAt(path)])) {
    const { report, text, advice } = await checkFile(found, { spec, policy, readers }, wording);
    if (advice) {
      hints.add(`With the native program, which this package lacks: ${visible(advice)}\n`);
    }
    const opening = format === "json" ? `${results.length === 0 ? "[" : ","}\n` : "";
    process.stdout.write(
      format === "text" ? text : opening + jsonOf(report) + (format === "jsonl" ? "\n" : ""));
    results.push({ verdict: report.verdict, pass: report.pass });
    const status = report.verdict === "unreadable" ? 2
      : report.verdict === "undecided" ? 3 : Number(!report.pass);
    rank = Math.max(rank, RANKED_STATUSES.indexOf(status));
  }
  if (results.length === 0 && !values["allow-empty"]) {
    throw new Error("no .png or .apng file found; pass --allow-empty if that is expected");
  }
  if (format === "json") {
    process.stdout.write(results.length === 0 ? "[\n]\n" : "\n]\n");
  } else if (format === "text" && !quiet) {
    process.stdout.write([...hints].join("") + summaryOf(results));
  }
  return RANKED_STATUSES[rank];
}

/** @param {unknown} error */
function complain(error) {
  const isUnknown = Object(error).code === "ERR_PARSE_ARGS_UNKNOWN_OPTION";
  const reason = isUnknown ? `${reasonOf(error).split(". ")[0]}. ${LACKS}` : reasonOf(error);
  process.stderr.write(`pngvet: ${visible(reason)}\n`);
  return 2;
}

process.stdout.on("error", (error) => process.exit(complain(error)));
process.exitCode = await main().catch(complain);
