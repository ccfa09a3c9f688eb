// Who does what: each person's chores as blocks against their share. The grid marks the same cells.

import { el } from "../common/dom.js";
import { longestThatFits, rulerFor, shortenerAmong, wrapped } from "../common/fitting_names.js";
import { isolated } from "../common/text.js";
import { loadPlotly } from "../player/plotly_library.js";

/** @typedef {{name: string, cost: string, width: number}} Block */

/**
 * chores_core/views/answer.py writes it.
 * @typedef {object} Row
 * @property {number} person
 * @property {string} name
 * @property {string} colour
 * @property {string} ink
 * @property {number[]} chores
 * @property {Block[]} blocks
 * @property {string} load
 * @property {string} share
 * @property {number} shareAt
 */

/** @typedef {{rows: Row[], personIds: number[], choreIds: number[], plotly: string}} AnswerData */

const SIZES = [1, 0.86, 0.74];
const LINE = 1.1;
const PLOTLY_DELAY_MILLISECONDS = 300;

/** Who has each chore, by the ids of both. It announces "change". */
export const doers = Object.assign(new EventTarget(), {
  /** @type {Map<number, {id: number, colour: string, ink: string}>} */
  byChore: new Map(),
});

/** @param {typeof doers.byChore} byChore */
function setDoers(byChore) {
  doers.byChore = byChore;
  doers.dispatchEvent(new Event("change"));
}

// “Chore 1 5” would be hard to read.
const beforeCost = (/** @type {string} */ name) => `${isolated(name)}${/\d$/.test(name) ? ":" : ""} `;

/**
 * The largest type in which a text fits, if any.
 * @param {string} text
 * @param {{width: number, height: number}} room In em.
 * @param {(text: string) => number} widthOf
 */
function sizeFor(text, { width, height }, widthOf, sizes = SIZES) {
  return sizes.find((size) =>
    wrapped(text, (line) => widthOf(line) * size <= width - 0.4, Math.floor(height / (LINE * size))),
  );
}

/** @param {Row} row */
function rowNode({ name, colour, ink, blocks, load, share, shareAt }) {
  const parts = blocks.map((block) => {
    const node = el("span", { className: "cl-portion", title: `${block.name}: ${block.cost}` });
    node.style.width = `${100 * block.width}%`;
    return node;
  });
  const line = el("i", "cl-share-line");
  line.style.left = `${100 * shareAt}%`;
  const [who, note] = [el("bdi", { title: name }), el("span", "cl-unnamed")];
  const lane = el("div", { className: "cl-lane-of-chores", role: "img" }, ...parts, note, line);
  lane.ariaLabel = blocks.map((block) => `${block.name} ${block.cost}`).join(", ") || "nothing";
  const amounts = el("td", "", el("b", "", load), ` of ${share}`);
  const node = el("tr", "", el("th", { scope: "row" }, who), el("td", "", lane), amounts);
  node.style.cssText = `--tone: ${colour}; --tone-ink: ${ink}`;
  return { node, who, lane, parts, note };
}

/**
 * @param {HTMLElement} root
 * @param {Row[]} rows
 */
function draw(root, rows) {
  const drawn = rows.map(rowNode);
  const headings = el(
    "caption",
    "",
    el("i", "cl-share-line"),
    " share",
    el("span", "", el("b", "", "load"), " of share"),
  );
  const scrolled = root.scrollTop;
  root.replaceChildren(el("table", "", headings, el("tbody", "", ...drawn.map(({ node }) => node))));
  root.style.setProperty("--rows", `${rows.length}`);
  const { fontFamily, fontSize } = getComputedStyle(root);
  const [em, widthOf] = [Number.parseFloat(fontSize), rulerFor(fontFamily, 600)];
  const people = shortenerAmong(rows.map(({ name }) => name));
  const nameRoom = Math.min(9, (0.24 * root.clientWidth) / em);
  rows.forEach(({ name }, k) => {
    drawn[k].who.append(longestThatFits(name, people, (own) => widthOf(own) <= nameRoom) ?? people(name, 4));
  });
  const { clientWidth, clientHeight } = drawn[0].lane;
  const roomFor = (/** @type {number} */ part) => ({ width: (part * clientWidth) / em, height: clientHeight / em });
  rows.forEach(({ blocks, shareAt }, k) => {
    const { lane, parts, note } = drawn[k];
    const unnamed = blocks.filter(({ name, cost, width }, j) => {
      const size = sizeFor(beforeCost(name) + cost, roomFor(width), widthOf);
      const least = size ?? sizeFor(cost, roomFor(width), widthOf);
      if (least) parts[j].append(el("span", "", size ? beforeCost(name) : "", el("b", "", cost)));
      parts[j].style.fontSize = `${least ?? 1}em`;
      return !size;
    });
    // A chore too small for its name is named after the bar, or else under it.
    const lead = unnamed.length && unnamed.length < blocks.length ? "with " : "";
    const text = blocks.length ? lead + unnamed.map(({ name }) => isolated(name)).join(", ") : "nothing";
    const free = shareAt - blocks.reduce((sum, { width }) => sum + width, 0);
    note.append(text);
    if (!text || !blocks.length) return;
    if (sizeFor(text, roomFor(free), widthOf, SIZES.slice(-1))) note.style.maxWidth = `${100 * free}%`;
    else lane.after(note);
  });
  root.scrollTop = scrolled;
}

/** @type {WeakMap<HTMLElement, {shown: string, redraw: () => void, watcher: ResizeObserver}>} */
const mounted = new WeakMap();

/**
 * @param {HTMLElement} root
 * @param {import("../common/streamlit.js").Component<AnswerData>} component
 */
export function mountAnswer(root, { data }) {
  const { rows, personIds, choreIds } = data;
  let width = root.clientWidth;
  const state = mounted.get(root) ?? {
    shown: "",
    redraw() {},
    watcher: new ResizeObserver(() => {
      if (root.clientWidth !== width) requestAnimationFrame(() => state.redraw());
      width = root.clientWidth;
    }),
  };
  mounted.set(root, state);
  state.watcher.observe(root);
  if (state.shown !== JSON.stringify(data)) {
    Object.assign(state, { shown: JSON.stringify(data), redraw: () => draw(root, rows) });
    Object.assign(root, { role: "region", ariaLabel: "Who does what", tabIndex: 0 });
    state.redraw();
    setDoers(
      new Map(
        rows.flatMap(({ person, chores, colour, ink }) =>
          chores.map((chore) => [choreIds[chore], { id: personIds[person], colour, ink }]),
        ),
      ),
    );
    // While the visitor reads the answer, the browser gets ready for the next page's chart.
    setTimeout(() => loadPlotly(data.plotly).catch(() => {}), PLOTLY_DELAY_MILLISECONDS);
  }
  return () => {
    state.watcher.disconnect();
    mounted.delete(root);
    setDoers(new Map());
  };
}
