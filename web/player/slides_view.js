// A caption per step, with a figure per step or figures whose blocks appear bag by bag.

import { wideStage } from "./plot.js";

// The part of a panel's height that goes to its axis and to the next one's title.
const PANEL_GAP = 0.3;

/**
 * @typedef {object} SlidesData
 * @property {string[]} captions
 * @property {{data: any[], layout?: any}[]} figures One with no layout keeps the last one's.
 * @property {[number, number][]} [frames] For each step, its figure and how many bags it shows.
 * @property {string} [stepName] What links call its steps, if `step` means something else on its page.
 * @property {{label: string, steps: number[]}} [stops] Steps that a button leads to.
 */

/**
 * @param {unknown} value
 * @param {(position: number) => boolean} keep
 * @returns {any}
 */
function filtered(value, keep) {
  if (Array.isArray(value)) return value.filter((_, position) => keep(position));
  if (!value || typeof value !== "object") return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, filtered(item, keep)]));
}

/**
 * On a phone, panels of rows stand one under another.
 * @param {any} layout
 */
function inOneColumn(layout) {
  const count = layout.annotations.length;
  const column = { ...layout, annotations: [] };
  for (const [k, title] of layout.annotations.entries()) {
    const [number, top] = [k ? k + 1 : "", 1 - (k * (1 + PANEL_GAP / count)) / count];
    const bottom = Math.max(0, top - (1 + PANEL_GAP / count - PANEL_GAP) / count);
    column[`xaxis${number}`] = { ...layout[`xaxis${number}`], domain: [0, 1] };
    column[`yaxis${number}`] = { ...layout[`yaxis${number}`], domain: [bottom, top], showticklabels: true };
    column.annotations.push({ ...title, x: 0.5, y: top });
  }
  return column;
}

/**
 * Links name such steps, as in `scene=sort-2`.
 * @param {string} name
 */
export function namedSteps(name) {
  return {
    placeOf: (/** @type {number} */ step) => (step ? { scene: `${name}-${step + 1}` } : {}),
    stepAt: (/** @type {{scene: string}} */ { scene }) => Number(scene.match(`^${name}-(\\d+)$`)?.[1] ?? 1) - 1,
  };
}

/**
 * @param {SlidesData} data
 * @param {{node: HTMLElement}} plot
 */
export function slidesView({ captions, figures, frames, stops, stepName }, plot) {
  let lastStep = 0;
  const { meta, annotations } = figures[0].layout;
  if (meta?.rows) {
    plot.node.style.setProperty("--cl-least-width", "0");
    plot.node.style.setProperty(
      "--cl-phone-height",
      `${annotations.length * Math.max(170, 60 + 24 * meta.rows.length)}px`,
    );
  }
  return {
    length: captions.length,
    node: wideStage(plot),
    picture: plot,
    ...(stepName && namedSteps(stepName)),
    stopLabel: stops?.label,
    nextStop: stops && ((/** @type {number} */ step) => stops.steps.find((stop) => stop > step) ?? stops.steps[0]),
    /** @param {number} step */
    show(step) {
      const [number, bags] = frames?.[step] ?? [step, 0];
      const layout = figures.findLast((figure, k) => k <= number && figure.layout)?.layout;
      const data = figures[number].data.map((trace) =>
        trace.meta?.bags ? filtered(trace, (k) => trace.meta.bags[k] < bags) : trace,
      );
      const isNew = (/** @type {any} */ trace, /** @type {number} */ k) => trace.meta?.bags?.[k] === bags - 1;
      const arriving = data.flatMap((trace) =>
        (trace.ids ?? []).filter((/** @type {string} */ _, /** @type {number} */ k) => isNew(trace, k)),
      );
      const moves = step === lastStep + 1 ? arriving.map((id) => ({ id })) : [];
      lastStep = step;
      const narrow = meta?.rows && matchMedia("(max-width: 760px)").matches;
      return { caption: captions[step], figure: { data, layout: narrow ? inOneColumn(layout) : layout }, moves };
    },
  };
}
