// The one thing to do about a file. It is tried first, so that the page offers only what works.

import { element, reasonOf } from "./elements.js";

/** @import { Edited, Report } from "../js/types.js" */
/** @import { Helper } from "./helper.js" */

/** @param {Report} report */
export const hasPrivateData = ({ findings }) => findings.some(({ impact }) => impact === "privacy");

/**
 * @param {File} file
 * @param {Edited} edited
 * @param {string} label
 * @param {string} suffix
 */
function offer(file, { data, changes, warnings }, label, suffix) {
  const button = element("button", "primary", label);
  button.onclick = () => {
    const link = element("a", "");
    link.href = URL.createObjectURL(new Blob([data], { type: "image/png" }));
    link.download = `${file.name.replace(/\.a?png$/i, "")}-${suffix}.png`;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  };
  return [element("p", "", "Your file stays as it is. In the copy, pngvet has:"),
    element("ul", "", ...changes.map(({ description }) => element("li", "", description))),
    ...warnings.map((warning) => element("p", "warn", `Note: ${warning}.`)), button];
}

/**
 * @param {File} file
 * @param {string} policy
 * @param {Helper} helper
 */
async function bestOffer(file, policy, helper) {
  try {
    // A copy that is called fixed must be safe to publish, so private data goes too.
    const strictOnPrivacy = `version = 1\nextends = "${policy}"\n[impacts]\nprivacy = "fail"`;
    const fixed = await helper.ask("fix", file, { policy: strictOnPrivacy });
    return offer(file, fixed, "Download a fixed copy", "fixed");
  } catch (refusal) {
    const reason = element("p", "", `It cannot be fixed: ${reasonOf(refusal).replace(/^\S+: /, "")}.`);
    const salvaged = await helper.ask("repair", file, { policy, salvage: true }).catch(() => null);
    return salvaged && salvaged.changes.length > 0
      ? [reason, ...offer(file, salvaged, "Download what survives", "salvaged")] : [reason];
  }
}

/**
 * @param {File} file
 * @param {Report} report
 * @param {string} policy
 * @param {Helper} helper
 */
export function actionFor(file, report, policy, helper) {
  const place = element("div", "action");
  place.role = "status";
  if (report.pass && !hasPrivateData(report)) {
    place.append(element("p", "", "Nothing needs to change."));
  } else {
    place.append(element("p", "faint", "Working out what can be done…"));
    bestOffer(file, policy, helper).then((parts) => place.replaceChildren(...parts));
  }
  return place;
}
