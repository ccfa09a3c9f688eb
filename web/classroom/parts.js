// @ts-nocheck
// Small pieces that the phone and the projector share. Names only ever enter as text nodes.

import { el } from "../common/dom.js";

export function action(text, onPress, className = "") {
  return Object.assign(el("button", className, text), { type: "button", onclick: onPress });
}

export function notice() {
  return Object.assign(el("p", "cl-notice"), { role: "alert" });
}

// A part of the page that is drawn again only when its data changes, and so keeps focus and scroll.
export function section(className, draw) {
  const node = el("div", className);
  let drawn;
  return {
    node,
    show(data) {
      const text = JSON.stringify(data ?? null);
      if (text !== drawn) node.replaceChildren(...(data ? draw(data).filter(Boolean) : []));
      drawn = text;
    },
  };
}

export function tallyBars({ tally, answer }) {
  const all = Math.max(
    1,
    Object.values(tally).reduce((sum, count) => sum + count),
  );
  const bars = Object.entries(tally).map(([choice, count]) => {
    const bar = el(
      "span",
      choice === answer ? "cl-votes cl-right" : "cl-votes",
      `${choice === answer ? "✓ " : ""}${choice}: ${count}`,
    );
    bar.style.setProperty("--part", `${(100 * count) / all}%`);
    return bar;
  });
  return el("span", "cl-tally", ...bars);
}

// The folder of this page, since a proxy may serve the classroom under a path.
export function ownBase() {
  return new URL(".", location.href).href.slice(0, -1);
}
