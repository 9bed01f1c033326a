// A validator in an instance of its own. One that has met an error is never used again, so a failure
// cannot touch another check.

import { Core } from "./core.js";
import { piecesOf } from "./input.js";

/** @import { CheckOptions, Input } from "./types.js" */
/** @typedef {{ core: Core, validator: number, spec: string, policy: Policy, readers: string }} Session */
/** @typedef {string | import("./core.js").PolicyFile} Policy */
/** @typedef {Omit<CheckOptions, "policy"> & { policy?: Policy }} Options */

const MOST_IDLE = 8;

/** @type {Session[]} */
const idle = [];

/**
 * @param {string} spec
 * @param {Policy} policy
 * @param {string} readers
 */
async function open(spec, policy, readers) {
  const at = idle.findIndex((session) =>
    session.spec === spec && session.policy === policy && session.readers === readers);
  if (at >= 0) {
    return idle.splice(at, 1)[0];
  }
  const core = await Core.create();
  const validator = core.make("new_with_policy", spec, core.policy(policy, readers));
  return { core, validator, spec, policy, readers };
}

/**
 * Checks a file, and returns what `read` makes of the validator then.
 * @template Result
 * @param {Input} input
 * @param {Options} options
 * @param {(session: Session) => Result} read
 */
export async function checkWith(input, options, read) {
  const { spec = "png3", policy = "strict", path = "", failFast = false, readers = [] } = options;
  const session = await open(spec, policy, String(readers));
  const { core, validator } = session;
  for await (const piece of piecesOf(input)) {
    if (!core.feed("feed", validator, piece) ||
        (failFast && core.call("has_failed", validator, path))) {
      break;
    }
  }
  core.call("finish", validator, path);
  const result = read(session);
  idle.unshift(session);
  idle.splice(MOST_IDLE);
  return result;
}
