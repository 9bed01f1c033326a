// The files that a user means by a drop or a choice. In a folder, only PNG names count.

/** @typedef {{ path: string, open: () => Promise<File> }} Given */
/** @typedef {DataTransferItem & { getAsFileSystemHandle?: () => Promise<FileSystemHandle> }} DroppedItem */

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

/**
 * Chromium lists a folder for a page that was opened from disk only in this way.
 * @param {FileSystemHandle} handle
 * @param {string} path
 * @returns {Promise<Given[]>}
 */
async function filesOfHandle(handle, path) {
  if (handle instanceof FileSystemFileHandle) {
    return isPngName(handle.name) ? [{ path, open: () => handle.getFile() }] : [];
  }
  const lists = [];
  try {
    for await (const inner of /** @type {FileSystemDirectoryHandle} */ (handle).values()) {
      lists.push(await filesOfHandle(inner, `${path}/${inner.name}`));
    }
  } catch (error) {
    lists.push([{ path, open: () => Promise.reject(error) }]);
  }
  return lists.flat();
}

/** @param {DataTransfer} drop */
export async function droppedFiles(drop) {
  const lists = [...drop.items].map(async (/** @type {DroppedItem} */ item) => {
    const entry = item.webkitGetAsEntry();
    const file = item.getAsFile();
    if (!entry?.isDirectory) {
      return chosenFiles(file ? [file] : []);
    }
    const handle = await item.getAsFileSystemHandle?.().catch(() => null);
    return handle ? filesOfHandle(handle, entry.name) : filesOf(entry);
  });
  return (await Promise.all(lists)).flat();
}
