// @ts-nocheck
// The key below a picture: what each colour and mark means.

import { el } from "../common/dom.js";

export function paint(node, tone) {
  node.dataset.look = tone.look ?? "solid";
  node.style.setProperty("--tone", tone.colour);
  node.style.setProperty("--tone-ink", tone.ink);
  return node;
}

export function keyEntries(tones) {
  return tones.map((tone) => el("span", "cl-entry", paint(el("i", "cl-sample"), tone), tone.meaning));
}
