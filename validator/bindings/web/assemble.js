// Puts the page together as one file. Usage: node assemble.js VERSION SAMPLE WORKER SCRIPT NOTICES

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";

const [version, sample, ...paths] = process.argv.slice(2);
const [worker, script, notices] = paths.map((path) => readFileSync(path, "utf8"));
const [template, style] = ["page.html", "page.css"]
  .map((name) => readFileSync(new URL(name, import.meta.url), "utf8"));
if (/<\/script|<!--/i.test(worker + script)) {
  throw new Error("a script holds text that would end its element");
}

/** @param {string} text */
const hashOf = (text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

/** @type {Record<string, string>} */
const parts = {
  // The browser itself then refuses any request, and any script but this one.
  POLICY: `default-src 'none'; script-src ${hashOf(script)} 'wasm-unsafe-eval'; worker-src blob:; ` +
    `style-src ${hashOf(style)}; img-src blob: data:; base-uri 'none'; form-action 'none'`,
  STYLE: style,
  VERSION: version,
  SAMPLE: readFileSync(sample, "base64"),
  NOTICES: notices.replaceAll("&", "&amp;").replaceAll("<", "&lt;"),
  WORKER: worker,
  SCRIPT: script,
};
process.stdout.write(template.replace(/%([A-Z]+)%/g, (_, name) => parts[name]));
