import { byId } from "./elements.js";

/** @import { operations } from "./worker.js" */

/** A worker, and the answers that it owes. */
export class Helper {
  #worker = new Worker(URL.createObjectURL(
    new Blob([byId("worker").textContent ?? ""], { type: "text/javascript" })));

  /** @type {Map<number, { resolve: (result: any) => void, reject: (error: Error) => void }>} */
  #owed = new Map();
  #asked = 0;

  /** @type {Error | undefined} */
  #failure;

  constructor() {
    this.#worker.onmessage = ({ data: { id, result, error } }) => {
      const { resolve, reject } = this.#owed.get(id) ?? {};
      this.#owed.delete(id);
      return error === undefined ? resolve?.(result) : reject?.(new Error(error));
    };
    this.#worker.onerror = () => {
      const failure = (this.#failure = new Error("this browser could not start the checker"));
      this.#owed.forEach(({ reject }) => reject(failure));
    };
  }

  /**
   * @template {keyof typeof operations} Name
   * @param {Name} name
   * @param {Blob} [file]
   * @param {object} [options]
   * @returns {Promise<Awaited<ReturnType<(typeof operations)[Name]>>>}
   */
  ask(name, file, options) {
    return this.#failure ? Promise.reject(this.#failure) : new Promise((resolve, reject) => {
      this.#owed.set(++this.#asked, { resolve, reject });
      this.#worker.postMessage({ id: this.#asked, name, file, options });
    });
  }
}
