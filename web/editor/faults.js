// @ts-nocheck
// What is wrong with a cell. Blanks and names are judged here at once; numbers, by the server.

import { textAt } from "./cells.js";

const repeatedNames = new WeakMap();

function repeated(list, nameOf) {
  if (!repeatedNames.has(list)) {
    const [seen, twice] = [new Set(), new Set()];
    for (const name of list.map((item) => nameOf(item).trim())) (seen.has(name) ? twice : seen).add(name);
    repeatedNames.set(list, twice);
  }
  return repeatedNames.get(list);
}

export function faultAt(grid, y, x, problems, longestName) {
  if (y > grid.rows.length || x > grid.chores.length || x + y === 0) return "";
  const text = textAt(grid, y, x).trim();
  if (y && x)
    return text ? (problems && Object.hasOwn(problems, text) && problems[text]) || "" : "empty; type a cost, or 0.";
  if (!text) return "it needs a name.";
  if (text.length > longestName) return `a name has at most ${longestName} characters.`;
  const twice = y ? repeated(grid.rows, (row) => row.name) : repeated(grid.chores, (name) => name);
  return twice.has(text) ? "this name is there twice." : "";
}

// The next faulty cell after (y, x) in reading order, going round.
export function nextFault(grid, y, x, problems, longestName) {
  const width = grid.chores.length + 1;
  const count = (grid.rows.length + 1) * width;
  const start = Math.min(y * width + x, count - 1);
  for (let step = 1; step <= count; step++) {
    const place = (start + step) % count;
    const at = [Math.floor(place / width), place % width];
    if (faultAt(grid, ...at, problems, longestName)) return at;
  }
  return null;
}
