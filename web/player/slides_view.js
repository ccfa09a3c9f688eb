// @ts-nocheck
// A caption per step, with a figure per step or one figure whose marked traces grow.

import { wideStage } from "./plot.js";

function sliced(value, from, to) {
  if (Array.isArray(value)) return value.slice(from, to);
  if (!value || typeof value !== "object") return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, sliced(item, from, to)]));
}

export function slidesView(data, plot) {
  return {
    length: data.captions.length,
    node: wideStage(plot),
    picture: plot,
    show(step) {
      const traces = data.figures[Math.min(step, data.figures.length - 1)].data;
      // A figure with no layout of its own keeps the last one's.
      const { layout } = data.figures.findLast((figure, k) => k <= step && figure.layout);
      const from = { "so-far": 0, current: Math.max(0, step - 1) };
      const shown = traces.map((trace) => (trace.meta in from ? sliced(trace, from[trace.meta], step) : trace));
      return { caption: data.captions[step], figure: { data: shown, layout } };
    },
  };
}
