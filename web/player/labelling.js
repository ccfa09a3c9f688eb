// Writes the rows' names, and each block's name and cost, as large as they fit. Plotly would hide a
// long label, cost and all, and takes a second pass to make room for names.

import { longestThatFits, rulerFor, shortenerAmong, wrapped } from "../common/fitting_names.js";
import { isolated, plain } from "../common/text.js";

/** @typedef {{data: any[], layout: any}} Figure */
/** @typedef {{width: number, height: number}} Box */

const SIZES = [1, 0.86, 0.76, 0.68];
// What each line after the first needs, in em, with the padding that Plotly then wants.
const LINE = 1.5;
const PADDING_PIXELS = 7;
const WIDEST_NAMES = 0.2;

/**
 * @param {string} name
 * @param {string} cost
 * @param {Box} box In em.
 * @param {(text: string) => number} widthOf
 */
function linesIn(name, cost, { width, height }, widthOf) {
  const fits = (/** @type {string} */ line) => widthOf(line) <= width;
  const most = 1 + Math.floor((height - 1) / LINE);
  const markup = (/** @type {string[]} */ lines) => lines.map((line) => plain(isolated(line))).join("<br>");
  const above = fits(cost) && wrapped(name, fits, cost ? most - 1 : most);
  if (above) return markup(above) + (cost && `<br><b>${cost}</b>`);
  // “Chore 1 5” would be hard to read.
  const joint = /\d$/.test(name) ? ": " : " ";
  return most && fits(`${name}${joint}${cost} `) ? `${markup([name])}${joint}<b>${cost}</b>` : null;
}

/**
 * @param {string} name
 * @param {string} cost
 * @param {Box} box In pixels.
 * @param {{em: number, widthOf: (text: string) => number, shorten: ReturnType<typeof shortenerAmong>, mayTurn?: boolean}} type
 * @returns {{text: string, size: number, named: boolean}}
 */
function blockLabel(name, cost, box, { em, widthOf, shorten, mayTurn }) {
  const sizes = SIZES.map((size) => size * em);
  const least = sizes[sizes.length - 1];
  // In a thinner bar, Plotly would shrink any label beyond reading.
  if (box.height < LINE * least) return { text: "", size: least, named: false };
  const level = (/** @type {number} */ size) => ({
    width: (box.width - PADDING_PIXELS) / size,
    height: (box.height - 2) / size,
  });
  // Plotly turns a label that fits only that way.
  const turned = (/** @type {number} */ size) => ({
    width: (box.height - PADDING_PIXELS) / size,
    height: (box.width - 2) / size,
  });
  // A rank alone says less than its cost does.
  const turns = mayTurn && name && !name.startsWith("#");
  for (const room of turns ? [level, turned] : name ? [level] : []) {
    for (const size of sizes) {
      const text = linesIn(name, cost, room(size), widthOf);
      if (text) return { text, size, named: true };
    }
  }
  const short = name && longestThatFits(name, shorten, (own) => linesIn(own, cost, level(least), widthOf), 7);
  const text =
    name && (short ? linesIn(short, cost, level(least), widthOf) : linesIn(name, "", turned(least), widthOf));
  if (text && (short || turns)) return { text, size: least, named: true };
  const size = sizes.find((own) => linesIn(cost, "", level(own), widthOf));
  return { text: size ? cost : "", size: size ?? least, named: false };
}

/**
 * @param {Figure["layout"]} layout
 * @param {(text: string) => number} widthOf
 */
function nameRows(layout, widthOf) {
  /** @type {{rows: string[], faded?: boolean[], above: number, below: number}} */
  const { rows, faded, above, below } = layout.meta;
  const em = layout.font.size;
  Object.assign(layout.margin, { t: above * em, b: below * em });
  const [bottom, top] = layout.yaxis.domain ?? [0, 1];
  const size = Math.min(1.1 * em, (0.72 * (top - bottom) * (layout.height - (above + below) * em)) / rows.length);
  const room = Math.max(WIDEST_NAMES * layout.width, 70) / size;
  const shorten = shortenerAmong(rows);
  const names = rows.map((name) => longestThatFits(name, shorten, (own) => widthOf(own) <= room) ?? shorten(name, 4));
  layout.margin.l = Math.max(...names.map(widthOf)) * size + 14;
  const ticktext = names.map((name, k) =>
    faded?.[k] ? `<span style="color:#8A8F9C">${plain(name)}</span>` : plain(name),
  );
  for (const [key, axis] of Object.entries(layout)) {
    if (/^[xy]axis/.test(key)) axis.automargin = false;
    if (key.startsWith("yaxis") && !axis.overlaying) Object.assign(axis, { ticktext, tickfont: { size } });
  }
}

/**
 * Names after its bar the chores that are too small to hold a name.
 * @param {any} trace
 * @param {boolean[]} named
 * @param {number} size
 */
function footnotes(trace, named, size) {
  const rows = [...new Set(trace.y.filter((/** @type {number} */ _, /** @type {number} */ k) => !named[k]))];
  const blocksIn = (/** @type {unknown} */ row) => [...named.keys()].filter((k) => trace.y[k] === row);
  const note = (/** @type {number} */ k) => plain(`${isolated(trace.meta.names[k])} ${trace.meta.costs[k]}`);
  return {
    type: "scatter",
    mode: "text",
    x: rows.map((row) => Math.max(...blocksIn(row).map((k) => trace.base[k] + trace.x[k]))),
    y: rows,
    text: rows.map(
      (row) =>
        `  with ${blocksIn(row)
          .filter((k) => !named[k])
          .map(note)
          .join(", ")}`,
    ),
    textposition: "middle right",
    textfont: { size },
    hoverinfo: "skip",
  };
}

/**
 * It changes the figure, which must know its size. `layout.meta` has the rows' names, and the lines
 * of room above and below them. A trace of blocks has their names and costs in its own `meta`.
 * @param {Figure} figure
 */
export function label({ data, layout }) {
  if (!layout.meta?.rows) return;
  const widthOf = rulerFor(layout.font.family);
  nameRows(layout, widthOf);
  const traces = data.filter((trace) => trace.meta?.names);
  if (traces.length) delete layout.uniformtext;
  const { l, r, t, b } = layout.margin;
  const shorten = shortenerAmong(layout.meta.chores ?? traces.flatMap((trace) => trace.meta.names));
  const type = { em: layout.font.size, widthOf, shorten };
  /** @type {(axis: string, length: number) => number} */
  const perUnit = (axis, length) => {
    const { domain = [0, 1], range } = layout[`${axis[0]}axis${axis.slice(1)}`];
    return (length * (domain[1] - domain[0])) / Math.abs(range[1] - range[0]);
  };
  for (const trace of traces) {
    const across = perUnit(trace.xaxis ?? "x", layout.width - l - r);
    const height = trace.width * perUnit(trace.yaxis ?? "y", layout.height - t - b);
    /** @type {{names: string[], costs: string[], nameAll?: boolean, mayTurn?: boolean}} */
    const { names, costs, nameAll, mayTurn = nameAll } = trace.meta;
    const labels = names.map((name, k) =>
      blockLabel(name, costs[k], { width: trace.x[k] * across, height }, { ...type, mayTurn }),
    );
    Object.assign(trace, { text: labels.map(({ text }) => text), textangle: mayTurn ? "auto" : 0 });
    trace.textfont.size = labels.map(({ size }) => size);
    if (nameAll)
      data.push(
        footnotes(
          trace,
          labels.map(({ named }) => named),
          0.8 * type.em,
        ),
      );
  }
}
