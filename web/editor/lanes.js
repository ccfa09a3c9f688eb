// A lane of chores for each person or pile, with a line to compare them against. Every chore is named.

import { el } from "../common/dom.js";
import { longestThatFits, rulerFor, shortenerAmong, wrapped } from "../common/fitting_names.js";
import { isolated } from "../common/text.js";

/** @typedef {{name: string, cost: string, width: number, chore: number, pinned: boolean, moved: boolean}} Block */

/**
 * chores_core/views/answer.py writes it.
 * @typedef {object} Row
 * @property {number} person
 * @property {string} name
 * @property {string | null} weight Under weights, `share` is the person's fair part of their total.
 * @property {string} colour
 * @property {string} ink
 * @property {Block[]} blocks
 * @property {string} load
 * @property {string | null} share
 * @property {number} lineAt
 */

/**
 * @typedef {object} Extras
 * @property {HTMLElement} [caption]
 * @property {(row: Row, block: Block) => void} [onChore]
 * @property {(row: Row) => void} [onPerson]
 */

// In em. The least is still read from the back of a room; answer.css sets it for names under a lane.
const SIZES = [1, 0.875];
const LINE = 1.1;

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

/**
 * @param {Row} row
 * @param {Extras} extras
 */
function rowNode(row, { onChore, onPerson }) {
  const { name, weight, colour, ink, blocks, load, share, lineAt } = row;
  const parts = blocks.map((block) => {
    const node = el("span", { className: "cl-portion", title: `${block.name}: ${block.cost}` });
    node.classList.toggle("cl-moved", block.moved);
    if (onChore) {
      node.title += block.pinned ? `\n${name} must do it. Click to free it.` : `\nClick if ${name} must do it.`;
      node.classList.add(block.pinned ? "cl-pinned" : "cl-free");
      node.addEventListener("click", () => onChore(row, block));
    }
    node.style.width = `${100 * block.width}%`;
    return node;
  });
  const line = el("i", "cl-share-line");
  line.style.left = `${100 * lineAt}%`;
  const [who, note] = [el("bdi", { title: name }), el("span", "cl-unnamed")];
  const lane = el("div", { className: "cl-lane-of-chores", role: "img" }, ...parts, note, line);
  const inWords = (/** @type {Block} */ own) => `${own.name} ${own.cost}${own.pinned ? " must" : ""}`;
  lane.ariaLabel = blocks.map(inWords).join(", ") || "nothing";
  const amounts = el("td", "", el("b", "", load), share !== null && ` of ${share}`);
  const weighing = weight && el("small", { title: `Weight ${weight}` }, ` ×${weight}`);
  const opener = onPerson && el("button", { type: "button", onclick: () => onPerson(row) }, who);
  if (opener) opener.ariaLabel = who.title = `As ${name} sees it`;
  const node = el("tr", "", el("th", { scope: "row" }, opener ?? who, weighing), el("td", "", lane), amounts);
  node.style.cssText = `--tone: ${colour}; --tone-ink: ${ink}`;
  return { node, who, lane, parts, note };
}

/**
 * Names the chores that are too small for their names: after the bar if there is room, or else under it.
 * @param {Row} row
 * @param {Block[]} unnamed
 * @param {ReturnType<typeof rowNode>} nodes
 * @param {(text: string, width: number) => unknown} fits
 */
function nameTheRest({ blocks, lineAt }, unnamed, { lane, note }, fits) {
  const lead = unnamed.length && unnamed.length < blocks.length ? "with " : "";
  const names = unnamed.map(({ name, moved }) => el(moved ? "mark" : "span", "", isolated(name)));
  note.append(blocks.length ? lead : "nothing", ...names.flatMap((own, k) => (k ? [", ", own] : [own])));
  const used = blocks.reduce((sum, { width }) => sum + width, 0);
  lane.classList.toggle("cl-past-the-line", used > lineAt + 1e-9);
  if (!names.length) return;
  const gaps = [
    [used, lineAt],
    [Math.max(used, lineAt), 1],
  ];
  const gap = gaps.find(([from, to]) => fits(note.textContent ?? "", to - from));
  if (gap) note.style.cssText = `margin-left: ${100 * (gap[0] - used)}%; max-width: ${100 * (gap[1] - gap[0])}%`;
  else lane.after(note);
}

/**
 * @param {HTMLElement} root
 * @param {Row[]} rows
 * @param {Extras} extras
 */
function draw(root, rows, extras) {
  const drawn = rows.map((row) => rowNode(row, extras));
  root.replaceChildren(el("table", "", extras.caption ?? null, el("tbody", "", ...drawn.map(({ node }) => node))));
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
  rows.forEach((row, k) => {
    const { parts } = drawn[k];
    const unnamed = row.blocks.filter(({ name, cost: number, width, pinned }, j) => {
      const saysMust = pinned && sizeFor(`${number} must`, { ...roomFor(width), height: LINE }, widthOf);
      const cost = saysMust ? `${number} must` : number;
      const size = sizeFor(beforeCost(name) + cost, roomFor(width), widthOf);
      const least = size ?? sizeFor(cost, roomFor(width), widthOf);
      if (least) parts[j].append(el("span", "", size ? beforeCost(name) : "", el("b", "", cost)));
      parts[j].style.fontSize = `${least ?? 1}em`;
      return !size;
    });
    nameTheRest(row, unnamed, drawn[k], (text, width) => sizeFor(text, roomFor(width), widthOf, SIZES.slice(-1)));
  });
}

/** @type {WeakMap<HTMLElement, {shown: string, drawnFor: string, redraw: () => void, watcher: ResizeObserver}>} */
const mounted = new WeakMap();

/**
 * Draws the lanes unless they are drawn already, and again whenever their width or height changes.
 * @param {HTMLElement} root
 * @param {{rows: Row[], label: string}} data
 * @param {Extras} extras
 * @returns {{isNew: boolean, unmount: () => void}}
 */
export function showLanes(root, data, extras = {}) {
  const room = () => `${root.clientWidth} ${root.querySelector(".cl-lane-of-chores")?.clientHeight}`;
  const state = mounted.get(root) ?? {
    shown: "",
    drawnFor: "",
    redraw() {},
    watcher: new ResizeObserver(() => {
      if (room() !== state.drawnFor) requestAnimationFrame(() => state.redraw());
    }),
  };
  mounted.set(root, state);
  state.watcher.observe(root);
  const isNew = state.shown !== JSON.stringify(data);
  if (isNew) {
    state.shown = JSON.stringify(data);
    state.redraw = () => {
      draw(root, data.rows, extras);
      state.drawnFor = room();
    };
    Object.assign(root, { role: "region", ariaLabel: data.label });
    state.redraw();
  }
  const unmount = () => {
    state.watcher.disconnect();
    mounted.delete(root);
  };
  return { isNew, unmount };
}

/**
 * @param {HTMLElement} root
 * @param {import("../common/streamlit.js").Component<{rows: Row[], label: string}>} component
 */
export function mountLanes(root, { data }) {
  return showLanes(root, data).unmount;
}
