// @ts-nocheck
// The workspace through time. Its parts never change in place, so steps share what they have in common.

const MOST_STEPS = 200;
const MOST_CHARACTERS_IN_HISTORY = 30e6;

const fullRows = new WeakMap();

function isFull(grid) {
  const full = (row) => fullRows.get(row) ?? fullRows.set(row, !/(^|\t)(\t|$)/.test(row.cells)).get(row);
  return grid.rows.length > 0 && grid.rows.every(full);
}

export class History {
  // A step is {label, parts}. `fallback` is the last finished grid from before the oldest step.
  constructor(parts, fallback = null) {
    this.past = [];
    this.future = [];
    this.present = { label: "", parts };
    this.fallback = fallback;
  }

  get parts() {
    return this.present.parts;
  }

  // A change with no label, or with the `group` of the last one, joins that step.
  change(label, parts, group = null) {
    const joins = label === null || (group !== null && group === this.present.group);
    const step = { ...(joins ? this.present : { group }), parts: { ...this.parts, ...parts } };
    if (!joins) this.past.push(this.present);
    if (label !== null) {
      step.label = label;
      this.future = [];
    }
    this.present = step;
    if (!joins) this.#trim();
  }

  // Takes back the last step for good, if it belongs to `group`.
  cancel(group) {
    if (this.present.group === group && this.past.length) this.present = this.past.pop();
  }

  undo() {
    return this.#move(this.past, this.future) && this.future.at(-1).label;
  }

  redo() {
    return this.#move(this.future, this.past) && this.present.label;
  }

  // The server marks a grid as sound once it has read it as a table.
  get lastValidGrid() {
    return [...this.past, this.present].findLast((step) => step.parts.grid.isSound)?.parts.grid ?? this.fallback;
  }

  // What to use if the grid has faults: the last valid grid, and before it any newer one that looks
  // finished but was edited again before the server could judge it.
  get fallbacks() {
    const likely = this.past.findLast(({ parts }) => parts.grid.isSound ?? isFull(parts.grid))?.parts.grid;
    return this.parts.grid.isSound ? [] : [...new Set([likely, this.lastValidGrid])].filter(Boolean);
  }

  #move(from, to) {
    if (!from.length) return null;
    to.push(this.present);
    this.present = from.pop();
    return true;
  }

  #trim() {
    const counted = new Set();
    let characters = 0;
    let kept = 0;
    for (const { parts } of this.past.toReversed()) {
      for (const piece of [...parts.grid.rows, parts.sweep]) {
        if (piece && !counted.has(piece)) characters += (piece.cells ?? piece.rows ?? "").length;
        counted.add(piece);
      }
      if (kept === MOST_STEPS || (kept && characters > MOST_CHARACTERS_IN_HISTORY)) break;
      kept++;
    }
    for (const { parts } of this.past.splice(0, this.past.length - kept)) {
      if (parts.grid.isSound) this.fallback = parts.grid;
    }
  }
}
