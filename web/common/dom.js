// Builds elements. Users' text only ever enters the page as text nodes.

/** @typedef {Node | string | null | false} Child */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string | Partial<HTMLElementTagNameMap[Tag]>} [classOrProperties]
 * @param {Child[]} children Those that are null or false are left out.
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function el(tag, classOrProperties = "", ...children) {
  const node = document.createElement(tag);
  if (typeof classOrProperties !== "string") Object.assign(node, classOrProperties);
  else if (classOrProperties) node.className = classOrProperties;
  node.append(...children.filter((child) => child !== null && child !== false));
  return node;
}

/**
 * @param {string} text
 * @param {string} label For a tooltip and for screen readers.
 * @param {() => unknown} onPress
 */
export function button(text, label, onPress, className = "") {
  const node = el("button", className, text);
  node.type = "button";
  node.title = label;
  node.setAttribute("aria-label", label);
  node.addEventListener("click", onPress);
  return node;
}

/**
 * What the server wrote into a page that stands alone.
 * @returns {any}
 */
export function embeddedData() {
  return JSON.parse(document.getElementById("cl-data")?.textContent ?? "null");
}
