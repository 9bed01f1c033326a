// The forms in which a file can be given.

/** @import { Input } from "./types.js" */

/** @param {unknown} value */
function asBytes(value) {
  if (ArrayBuffer.isView(value)) {
    return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  }
  if (Object.prototype.toString.call(value) === "[object ArrayBuffer]") {
    return new Uint8Array(/** @type {ArrayBuffer} */ (value));
  }
  throw new TypeError(`expected bytes, a Blob or a stream of bytes, not ${typeof value}`);
}

/**
 * A caller that stops early leaves a stream open, so that a server can still answer on it.
 * @param {Input} input
 * @returns {AsyncGenerator<Uint8Array>}
 */
export async function* piecesOf(input) {
  const source = Object(input instanceof Blob ? input.stream() : input);
  if ("getReader" in source) {
    const reader = source.getReader();
    try {
      for (let next; !(next = await reader.read()).done; ) {
        yield asBytes(next.value);
      }
    } finally {
      reader.releaseLock();
    }
  } else if (Symbol.asyncIterator in source) {
    for await (const piece of source.iterator?.({ destroyOnReturn: false }) ?? source) {
      yield asBytes(piece);
    }
  } else {
    yield asBytes(input);
  }
}

/** @param {Input} input */
export async function bytesOf(input) {
  const pieces = [];
  for await (const piece of piecesOf(input)) {
    // A stream may use its buffer again.
    pieces.push(ArrayBuffer.isView(input) ? piece : new Blob([piece]));
  }
  return pieces[0] instanceof Uint8Array
    ? pieces[0]
    : new Uint8Array(await new Blob(pieces).arrayBuffer());
}

/**
 * A misspelt option would leave a gate more open than its author meant.
 * @param {object} options
 * @param {string[]} known
 */
export function requireKnown(options, known) {
  if (typeof options !== "object" || options === null) {
    throw new TypeError('options are an object, as in { policy: "upload" }');
  }
  for (const name of Object.keys(options).filter((key) => !known.includes(key))) {
    throw new TypeError(`unknown option '${name}'; the choices are ${known.join(", ")}`);
  }
}
