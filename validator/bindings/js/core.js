// An instance of the WebAssembly module, with its own memory.

import { base64 } from "./wasm.js";

const PIECE_SIZE = 1 << 16;
const REASON_SIZE = 1024;

/** @type {Promise<WebAssembly.Module> | undefined} */
let compiled;

function compile() {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; ++at) {
    bytes[at] = text.charCodeAt(at);
  }
  return WebAssembly.compile(bytes);
}

export class PolicyFile {
  /**
   * @param {string} text
   * @param {string} name
   */
  constructor(text, name) {
    this.text = text;
    this.name = name;
  }
}

export class Core {
  #memory;
  #functions;
  #piece;

  static async create() {
    const module = await (compiled ??= compile());
    // The library does no I/O. Its C runtime asks only for the environment, which is empty, and
    // to print before it aborts.
    const notSupported = 52;
    /** @type {WebAssembly.ModuleImports} */
    const system = Object.fromEntries(
      WebAssembly.Module.imports(module).map(({ name }) => [name, () => notSupported]));
    system.environ_sizes_get = (/** @type {number[]} */ ...places) => {
      const { buffer } = /** @type {WebAssembly.Memory} */ (instance.exports.memory);
      places.forEach((place) => new DataView(buffer).setUint32(place, 0));
      return 0;
    };
    const instance = await WebAssembly.instantiate(module, { wasi_snapshot_preview1: system });
    return new Core(instance);
  }

  /** @param {WebAssembly.Instance} instance */
  constructor({ exports }) {
    this.#memory = /** @type {WebAssembly.Memory} */ (exports.memory);
    this.#functions = /** @type {Record<string, (...values: number[]) => number>} */ (exports);
    this.#functions._initialize();
    this.#piece = this.#allocate(PIECE_SIZE);
  }

  /**
   * Calls a function of the C interface. Strings and bytes are lent to it for the call.
   * @param {string} name
   * @param {...(number | string | Uint8Array)} values
   */
  call(name, ...values) {
    const numbers = values.map((value) => (typeof value === "number" ? value : this.#store(value)));
    try {
      return this.#functions[`pngvet_${name}`](...numbers) >>> 0;
    } catch (cause) {
      // The module has no exceptions, so a failed allocation ends it.
      throw new RangeError("pngvet stopped, most likely for lack of memory", { cause });
    } finally {
      numbers.filter((_, at) => typeof values[at] !== "number")
        .forEach((pointer) => this.#functions.free(pointer));
    }
  }

  /**
   * For a function that returns a text.
   * @param {string} name
   * @param {...(number | string)} values
   */
  text(name, ...values) {
    return this.#textAt(this.call(name, ...values));
  }

  /**
   * For a function that returns a new object, or else null and the reason.
   * @param {string} name
   * @param {...(number | string | Uint8Array)} values
   */
  make(name, ...values) {
    const pointer = this.call(name, ...values, this.#piece, REASON_SIZE);
    if (pointer === 0) {
      throw new TypeError(this.#textAt(this.#piece));
    }
    return pointer;
  }

  /**
   * A string is the text of a policy file if it holds an "=", and otherwise a name.
   * @param {string | PolicyFile} policy
   * @param {string} [readers] With commas between them.
   * @returns {number}
   */
  policy(policy, readers) {
    if (readers) {
      return this.make("policy_with_readers", this.policy(policy), readers);
    }
    if (policy instanceof PolicyFile) {
      return this.make("policy_from_text", policy.text, policy.name);
    }
    return typeof policy === "string" && policy.includes("=")
      ? this.make("policy_from_text", policy, "policy") : this.make("policy_named", policy);
  }

  /**
   * Passes bytes to a function in pieces. Returns false once that wants no more.
   * @param {string} name
   * @param {number} object
   * @param {Uint8Array} bytes
   */
  feed(name, object, bytes) {
    for (let at = 0; at < bytes.length; at += PIECE_SIZE) {
      const piece = bytes.subarray(at, at + PIECE_SIZE);
      this.bytesAt(this.#piece, piece.length).set(piece);
      if (!this.call(name, object, this.#piece, piece.length)) {
        return false;
      }
    }
    return true;
  }

  /**
   * The view is good only until the next call.
   * @param {number} pointer
   * @param {number} [size]
   */
  bytesAt(pointer, size) {
    return new Uint8Array(this.#memory.buffer, pointer, size);
  }

  /** @param {number} pointer */
  #textAt(pointer) {
    const rest = this.bytesAt(pointer);
    return new TextDecoder().decode(rest.subarray(0, rest.indexOf(0)));
  }

  /** @param {number} size */
  #allocate(size) {
    const pointer = size < 2 ** 32 - 1 ? this.#functions.malloc(size + 1) >>> 0 : 0;
    if (pointer === 0) {
      throw new RangeError(`pngvet has no memory for ${size} bytes`);
    }
    return pointer;
  }

  /** @param {string | Uint8Array} value */
  #store(value) {
    if (typeof value !== "string" && !(value instanceof Uint8Array)) {
      throw new TypeError("policy, spec, path and background must be strings");
    }
    if (typeof value === "string" && value.includes("\0")) {
      throw new TypeError("an option holds a NUL character, and would be cut short there");
    }
    const bytes = typeof value === "string" ? new TextEncoder().encode(value) : value;
    const pointer = this.#allocate(bytes.length);
    const place = this.bytesAt(pointer, bytes.length + 1);
    place.set(bytes);
    place[bytes.length] = 0;
    return pointer;
  }
}
