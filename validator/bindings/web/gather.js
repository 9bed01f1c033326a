// The files that a user means by a drop or a choice. In a folder, only PNG names count.

/** @typedef {{ path: string, open: () => Promise<File> }} Given */

/** @param {string} name */
const isPngName = (name) => /\.a?png$/i.test(name);

/**
 * @param {Iterable<File>} files
 * @returns {Given[]}
 */
export function chosenFiles(files) {
  return [...files].filter((file) => !file.webkitRelativePath || isPngName(file.name))
    .map((file) => ({ path: file.webkitRelativePath || file.name, open: async () => file }));
}

/**
 * @param {FileSystemEntry} entry
 * @returns {Promise<Given[]>}
 */
async function filesOf(entry) {
  const path = entry.fullPath.slice(1);
  if (entry.isFile) {
    const file = /** @type {FileSystemFileEntry} */ (entry);
    return [{ path, open: () => new Promise((resolve, reject) => file.file(resolve, reject)) }];
  }
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  /** @type {() => Promise<FileSystemEntry[]>} */
  const nextBatch = () => new Promise((resolve, reject) => reader.readEntries(resolve, reject));
  const entries = [];
  try {
    for (let batch; (batch = await nextBatch()).length > 0; ) {
      entries.push(...batch.filter((one) => one.isDirectory || isPngName(one.name)));
    }
  } catch (error) {
    return [{ path, open: () => Promise.reject(error) }];
  }
  return (await Promise.all(entries.map(filesOf))).flat();
}

/** @param {DataTransfer} drop */
export async function droppedFiles(drop) {
  const lists = [...drop.items].map((item) => {
    const entry = item.webkitGetAsEntry();
    const file = item.getAsFile();
    return entry?.isDirectory ? filesOf(entry) : chosenFiles(file ? [file] : []);
  });
  return (await Promise.all(lists)).flat();
}
