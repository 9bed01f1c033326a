// The list of files, and the controls around it.

import { hasPrivateData } from "./action.js";
import { detailsOf } from "./details.js";
import { byId, counted, element, reasonOf, visible } from "./elements.js";
import { chosenFiles, droppedFiles } from "./gather.js";
import { Helper } from "./helper.js";

/** @import { Report } from "../js/types.js" */
/** @import { Given } from "./gather.js" */
/** @typedef {Given & { row: HTMLElement, result?: Report | Error }} Entry */

// With a worker of its own, the chosen file does not wait for the list.
const checker = new Helper();
const explainer = new Helper();

/** @type {Entry[]} */
let entries = [];
/** @type {Entry[]} The next one is last. */
let waiting = [];
/** @type {Entry | undefined} */
let chosen;
let isChecking = false;
let isSummaryDue = false;

/** @param {Entry} entry */
const passes = ({ result }) => result !== undefined && !(result instanceof Error) && result.pass;

function summarise() {
  const done = entries.filter(({ result }) => result).length;
  const passed = entries.filter(passes).length;
  const all = counted(entries.length, "file");
  byId("summary").textContent = entries.length === 0 ? ""
    : done < entries.length ? `Checked ${done} of ${all}…`
      : `${all}: ${passed} passed, ${done - passed} failed`;
  byId("results").hidden = entries.length === 0;
  document.body.dataset.files = entries.length > 1 ? "several" : entries.length === 1 ? "one" : "";
}

function summariseSoon() {
  if (!isSummaryDue) {
    isSummaryDue = true;
    setTimeout(() => {
      isSummaryDue = false;
      summarise();
    }, 100);
  }
}

/** @param {Entry} entry */
function showRow(entry) {
  const { result, row } = entry;
  const word = !result ? "…" : result instanceof Error ? "unreadable"
    : result.pass ? "passes" : result.verdict === "undecided" ? "undecided" : "fails";
  const isRevealing = result && !(result instanceof Error) && hasPrivateData(result);
  row.replaceChildren(element("span", "", visible(entry.path)),
    ...(isRevealing ? [element("i", "warn", "private data")] : []),
    element("b", !result ? "faint" : passes(entry) ? "good" : "bad", word));
  row.hidden = byId("only-failures").checked && passes(entry);
}

/** @param {Entry} entry */
async function choose(entry) {
  chosen?.row.setAttribute("aria-selected", "false");
  chosen = entry;
  entry.row.setAttribute("aria-selected", "true");
  byId("list").setAttribute("aria-activedescendant", entry.row.id);
  const { result } = entry;
  const title = element("h2", "", visible(entry.path));
  byId("details").replaceChildren(title, element("p", "faint", "Checking…"));
  try {
    if (result instanceof Error) {
      throw result;
    }
    const parts = result && await detailsOf(await entry.open(), result, byId("policy").value, explainer);
    if (parts && title.isConnected) {
      byId("details").replaceChildren(title, ...parts);
    }
  } catch (error) {
    title.nextSibling?.replaceWith(element("p", "bad", `It cannot be read: ${reasonOf(error)}`));
  }
}

async function checkAll() {
  summarise();
  if (isChecking) {
    return;
  }
  isChecking = true;
  for (let entry; (entry = waiting.pop()); ) {
    const policy = byId("policy").value;
    const result = await entry.open().then((file) => checker.ask("check", file, { policy }))
      .catch((error) => new Error(reasonOf(error)));
    // After a change of policy, the entry is waiting again.
    if (policy === byId("policy").value) {
      entry.result = result;
      showRow(entry);
      summariseSoon();
      if (entry === chosen) {
        choose(entry);
      }
    }
  }
  isChecking = false;
}

/** @param {Given[]} files */
function add(files) {
  if (files.length === 0) {
    byId("summary").textContent = "No .png or .apng file was found there.";
    return;
  }
  const added = files.sort((a, b) => (a.path < b.path ? -1 : 1)).map((given, index) => {
    const entry = { ...given, row: element("li", "") };
    Object.assign(entry.row,
      { id: `file-${entries.length + index}`, role: "option", onclick: () => choose(entry) });
    showRow(entry);
    byId("list").append(entry.row);
    return entry;
  });
  entries = entries.concat(added);
  choose(added[0]);
  waiting = waiting.concat(added.reverse());
  checkAll();
}

for (const kind of ["files", "folder"]) {
  const input = byId(kind);
  byId(`choose-${kind}`).onclick = () => input.click();
  input.onchange = () => {
    add(chosenFiles(input.files ?? []));
    input.value = "";
  };
}
byId("sample").onclick = () => {
  const bytes = Uint8Array.from(atob(byId("sample").dataset.bytes ?? ""), (c) => c.charCodeAt(0));
  add([{ path: "sample.png", open: async () => new File([bytes], "sample.png") }]);
};
document.ondragover = (event) => {
  event.preventDefault();
  document.body.classList.add("dragging");
};
document.ondragleave = () => document.body.classList.remove("dragging");
document.ondrop = async (event) => {
  event.preventDefault();
  document.body.classList.remove("dragging");
  add(event.dataTransfer ? await droppedFiles(event.dataTransfer) : []);
};
byId("policy").onchange = () => {
  for (const entry of entries) {
    entry.result = undefined;
    showRow(entry);
  }
  waiting = [...entries.filter((entry) => entry !== chosen).reverse(), ...(chosen ? [chosen] : [])];
  checkAll();
};
byId("only-failures").onchange = () => entries.forEach(showRow);
byId("clear").onclick = () => {
  [entries, waiting, chosen] = [[], [], undefined];
  byId("list").replaceChildren();
  byId("details").replaceChildren();
  summarise();
  byId("choose-files").focus();
};
byId("list").onkeydown = (event) => {
  const shown = entries.filter(({ row }) => !row.hidden);
  const at = chosen ? shown.indexOf(chosen) : -1;
  const wanted = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: shown.length - 1 }[event.key];
  if (wanted !== undefined) {
    event.preventDefault();
    if (shown[wanted]) {
      shown[wanted].row.scrollIntoView({ block: "nearest" });
      choose(shown[wanted]);
    }
  }
};
