import { Core } from "./core.js";
import { bytesOf, piecesOf, requireKnown } from "./input.js";
import { checkWith } from "./session.js";

/**
 * @typedef {import("./types.js").CheckOptions} CheckOptions
 * @typedef {import("./types.js").CleanOptions} CleanOptions
 * @typedef {import("./types.js").Edited} Edited
 * @typedef {import("./types.js").Finding} Finding
 * @typedef {import("./types.js").FixOptions} FixOptions
 * @typedef {import("./types.js").Input} Input
 * @typedef {import("./types.js").Inspection} Inspection
 * @typedef {import("./types.js").RepairOptions} RepairOptions
 * @typedef {import("./types.js").Report} Report
 * @typedef {import("./types.js").Rule} Rule
 * @typedef {import("./types.js").Settings} Settings
 */

const MODES = { clean: 0, strip: 1, rebuild: 2, repair: 3, salvage: 4 };

/** @type {Promise<string> | undefined} */
let rulesJson;

/** An edit cannot keep its promise. It has the `status` and the `report` that say why. */
export class Refused extends Error {
  /**
   * @param {string} reason
   * @param {"damaged" | "over-limit" | "needs-rebuild" | "cannot-pass"} status
   * @param {Report} report
   */
  constructor(reason, status, report) {
    super(`${status}: ${reason}`);
    this.name = "Refused";
    this.status = status;
    this.report = report;
  }
}

/**
 * Checks a file, in fixed memory. A faulty image never throws: the report says what is wrong.
 * @param {Input} input
 * @param {CheckOptions} [options]
 * @returns {Promise<Report>}
 */
export async function check(input, options = {}) {
  requireKnown(options, ["policy", "spec", "path", "failFast", "readers"]);
  return checkWith(input, options,
    ({ core, validator }) => JSON.parse(core.text("get_json", validator)));
}

/**
 * Lists a file's chunks, with their fields and findings.
 * @param {Input} input
 * @param {Settings} [options]
 * @returns {Promise<Inspection>}
 */
export async function inspect(input, options = {}) {
  requireKnown(options, ["policy", "spec"]);
  const { spec = "png3", policy = "strict" } = options;
  const core = await Core.create();
  const inspector = core.make("inspector_new", spec, core.policy(policy));
  for await (const piece of piecesOf(input)) {
    if (!core.feed("inspector_feed", inspector, piece)) {
      break;
    }
  }
  return JSON.parse(core.text("inspector_finish", inspector, ""));
}

/**
 * Each edit has an instance to itself, since an instance never gives memory back.
 * @param {Input} input
 * @param {"clean_new" | "fix_new"} name
 * @param {(number | string)[]} values
 * @param {FixOptions} options
 * @returns {Promise<Edited>}
 */
async function edit(input, name, values, { spec = "png3", policy = "strict", readers = [] }) {
  const bytes = await bytesOf(input);
  const core = await Core.create();
  const made = core.make(name, bytes, bytes.length, ...values, spec,
    core.policy(policy, String(readers)));
  const { status, changes, warnings, report } = JSON.parse(core.text("edit_get_json", made));
  if (status !== "ok") {
    const failures = /** @type {Report} */ (report).findings.filter((one) => one.fails_policy);
    const reasons = warnings.length > 0 ? warnings : failures.map((one) => one.message);
    throw new Refused(reasons.join("; "), status, report);
  }
  const data = core.bytesAt(core.call("edit_get_bytes", made), core.call("edit_get_size", made));
  return { data: data.slice(), changes, warnings, report };
}

/**
 * Makes a file pass the policy, with the least change. Throws Refused.
 * @param {Input} input
 * @param {FixOptions} [options]
 * @returns {Promise<Edited>}
 */
export async function fix(input, options = {}) {
  requireKnown(options, ["policy", "spec", "path", "readers", "rebuild", "background"]);
  const { rebuild = false, background = "", path = "" } = options;
  return edit(input, "fix_new", [Number(Boolean(rebuild)), background, path], options);
}

/**
 * Removes what is faulty or hidden, and keeps what a browser shows. Throws Refused.
 * @param {Input} input
 * @param {CleanOptions} [options]
 * @returns {Promise<Edited>}
 */
export async function clean(input, options = {}) {
  requireKnown(options, ["policy", "spec", "strip", "rebuild", "keep", "drop", "readers"]);
  const { keep = [], drop = [], readers = [] } = options;
  const mode = options.rebuild ? MODES.rebuild : options.strip ? MODES.strip : MODES.clean;
  return edit(input, "clean_new", [mode, String(keep), String(drop), String(readers)], options);
}

/**
 * Undoes damage where the result can be proved. Throws Refused.
 * @param {Input} input
 * @param {RepairOptions} [options]
 * @returns {Promise<Edited>}
 */
export async function repair(input, options = {}) {
  requireKnown(options, ["policy", "spec", "salvage"]);
  return edit(input, "clean_new", [options.salvage ? MODES.salvage : MODES.repair, "", "", ""],
    options);
}

/**
 * All rules.
 * @returns {Promise<Rule[]>}
 */
export async function rules() {
  return JSON.parse(await (rulesJson ??= Core.create().then((core) => core.text("rules_json"))));
}

/**
 * The rule with this id. Throws a RangeError if there is none.
 * @param {string} id
 * @returns {Promise<Rule>}
 */
export async function explain(id) {
  const rule = (await rules()).find((one) => one.id === id);
  if (!rule) {
    throw new RangeError(`unknown rule '${id}'; rules() lists them`);
  }
  return rule;
}
