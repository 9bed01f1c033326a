// Does the page's heavy work, so that the page itself never waits.

import { Core } from "../js/core.js";
import { check, fix, inspect, repair, rules } from "../js/index.js";

/** @returns {Promise<string[]>} */
const readers = async () => JSON.parse((await Core.create()).text("reader_titles"));

export const operations = { check, fix, inspect, readers, repair, rules };

self.onmessage = async ({ data: { id, name, file, options } }) => {
  try {
    const result = await operations[/** @type {keyof typeof operations} */ (name)](file, options);
    // A Blob crosses to the page without a copy on the page's own thread.
    const blob = "data" in result ? { data: new Blob([result.data], { type: "image/png" }) } : null;
    self.postMessage({ id, result: blob ? { ...result, ...blob } : result });
  } catch (error) {
    self.postMessage({ id, error: error instanceof Error ? error.message : String(error) });
  }
};
