// The grid's names, shortened where they must be so that those which begin alike stay apart.

import { longestThatFits, rulerFor, shortenerAmong, wrapped } from "../common/fitting_names.js";

/** @import { Grid } from "../sync/messages.js" */

// As editor.css has them.
const PADDING_EM = 0.3;
const CHORE_EM = 0.8;
const CHORE_LINES = 2;
// No name this short needs measuring.
const SHORT = 6;

export class FittedNames {
  /** @type {WeakMap<object, {room: number, shorten: ReturnType<typeof shortenerAmong>, known: Map<string, string>}>} */
  #byList = new WeakMap();
  /** @type {ReturnType<typeof measure> | undefined} */
  #type;

  /**
   * @param {string} name
   * @param {Grid} grid
   * @param {number} y 0 for a chore's name.
   * @param {{nameWidth: number, cellWidth: number}} box
   * @param {HTMLElement} node Whose type it is set in.
   */
  fitted(name, grid, y, { nameWidth, cellWidth }, node) {
    if (name.length <= SHORT || !node.isConnected) return name;
    const [list, room] = y ? [grid.rows, nameWidth] : [grid.chores, cellWidth];
    let names = this.#byList.get(list);
    if (names?.room !== room) {
      names = { room, shorten: shortenerAmong(y ? grid.rows.map((row) => row.name) : grid.chores), known: new Map() };
      this.#byList.set(list, names);
    }
    if (!names.known.has(name)) {
      this.#type ??= measure(node);
      const { em, widthOf } = this.#type;
      const fits = (/** @type {string} */ line) =>
        widthOf(line) * (y ? 1 : CHORE_EM) <= (room - 3) / em - 2 * PADDING_EM;
      const short = longestThatFits(name, names.shorten, (own) => wrapped(own, fits, y ? 1 : CHORE_LINES));
      names.known.set(name, short ?? name);
    }
    return names.known.get(name);
  }
}

/** @param {HTMLElement} node */
function measure(node) {
  const { fontSize, fontFamily } = getComputedStyle(node);
  return { em: Number.parseFloat(fontSize), widthOf: rulerFor(fontFamily, 600) };
}
