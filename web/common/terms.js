// @ts-nocheck
// A term's definition is a hover, a tap or a Tab away. chores_core.messages.glossary has the terms.

import { el } from "./dom.js";

export function termNode(text, definition) {
  const node = Object.assign(el("span", "cl-term", text), { tabIndex: 0 });
  node.dataset.definition = definition;
  return node;
}

// Nodes for a sentence, with the first use of each term marked. `terms` has patterns and definitions.
export function withTerms(sentence, terms, seen = new Set()) {
  if (!terms?.length) return [sentence];
  const pattern = new RegExp(terms.map(([own]) => `(${own})`).join("|"), "g");
  const nodes = [];
  let done = 0;
  for (const match of sentence.matchAll(pattern)) {
    const term = match.findIndex((group, k) => k && group !== undefined) - 1;
    if (seen.has(term)) continue;
    seen.add(term);
    nodes.push(sentence.slice(done, match.index), termNode(match[0], terms[term][1]));
    done = match.index + match[0].length;
  }
  return [...nodes, sentence.slice(done)];
}

export function explainTerms() {
  if (document.getElementById("cl-definition")) return;
  const tip = Object.assign(el("div", "cl-definition"), { id: "cl-definition", role: "tooltip", hidden: true });
  document.body.append(tip);

  function follow(event) {
    const term = event.target.closest?.(".cl-term");
    tip.hidden = !term;
    if (!term) return;
    const { fontFamily, fontSize } = getComputedStyle(term);
    const box = term.getBoundingClientRect();
    tip.textContent = term.dataset.definition;
    term.setAttribute("aria-describedby", tip.id);
    Object.assign(tip.style, { fontFamily, fontSize: `max(16px, 0.85 * ${fontSize})`, left: 0 });
    const below = box.bottom + tip.offsetHeight + 12 < innerHeight;
    tip.style.top = `${below ? box.bottom + 6 : box.top - tip.offsetHeight - 6}px`;
    tip.style.left = `${Math.max(8, Math.min(box.left, innerWidth - tip.offsetWidth - 8))}px`;
  }

  for (const type of ["pointerover", "focusin", "click"]) document.addEventListener(type, follow);
  const hide = () => tip.toggleAttribute("hidden", true);
  // On the window and captured, since a player keeps its keys to itself.
  for (const type of ["keydown", "wheel", "touchmove"]) addEventListener(type, hide, { capture: true, passive: true });
}
