// Strings only ever become text nodes here, so nothing from a file can become markup.

/** @param {string} id */
export const byId = (id) => /** @type {HTMLInputElement} */ (document.getElementById(id));

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {...(Node | string)} children
 */
export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/**
 * Spells out the characters that hide or reorder text.
 * @param {string} text
 */
export function visible(text) {
  return text.replace(/[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/**
 * @param {number} count
 * @param {string} noun
 */
export const counted = (count, noun) =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** @param {unknown} error */
export const reasonOf = (error) => visible(error instanceof Error ? error.message : String(error));

/**
 * A part that is folded away, and made only when it is first opened.
 * @param {string} className
 * @param {HTMLElement} summary
 * @param {() => Promise<Node[]>} make
 */
export function folded(className, summary, make) {
  const details = element("details", className, summary);
  details.addEventListener("toggle", async () => {
    details.append(...await make().catch((error) => [element("p", "bad", reasonOf(error))]));
  }, { once: true });
  return details;
}
