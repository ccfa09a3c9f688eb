// @ts-nocheck
// A grid and its edits. Row 0 holds the chores' names and column 0 the people's. Edits make a new
// grid, which shares every row that they leave alone.

const splitRows = new WeakMap();

export function cellsOf(row, width) {
  if (!splitRows.has(row)) splitRows.set(row, row.cells.split("\t"));
  return width ? splitRows.get(row) : [];
}

export function textAt(grid, y, x) {
  if (y === 0) return grid.chores[x - 1] ?? "";
  const row = grid.rows[y - 1];
  if (!row) return "";
  return x === 0 ? row.name : (cellsOf(row, grid.chores.length)[x - 1] ?? "");
}

function newId() {
  return Math.floor(Math.random() * 2 ** 52);
}

export function blankGrid() {
  return { origin: `typed ${newId()}`, chores: [], choreIds: [], rows: [] };
}

function edited(grid, changes) {
  const { chores, choreIds, rows, origin } = grid;
  // Once edited, an example is the visitor's own table.
  return { origin: origin === "example" ? blankGrid().origin : origin, chores, choreIds, rows, ...changes };
}

function freshNames(noun, taken, count) {
  const used = new Set(taken);
  const names = [];
  for (let number = taken.length + 1; names.length < count; number++) {
    if (!used.has(`${noun} ${number}`)) names.push(`${noun} ${number}`);
  }
  return names;
}

// As Array.splice, on people from row `y`. New ones get a name that can be typed over.
export function splicePeople(grid, y, removed, added) {
  const cells = "\t".repeat(Math.max(0, grid.chores.length - 1));
  const names = freshNames(
    "Person",
    grid.rows.map((row) => row.name),
    added,
  );
  return edited(grid, {
    rows: grid.rows.toSpliced(y - 1, removed, ...names.map((name) => ({ id: newId(), name, cells }))),
  });
}

export function spliceChores(grid, x, removed, added) {
  const names = freshNames("Chore", grid.chores, added);
  const blanks = names.map(() => "");
  const spliced = (row) =>
    cellsOf(row, grid.chores.length)
      .toSpliced(x - 1, removed, ...blanks)
      .join("\t");
  return edited(grid, {
    chores: grid.chores.toSpliced(x - 1, removed, ...names),
    choreIds: grid.choreIds.toSpliced(x - 1, removed, ...names.map(newId)),
    rows: grid.rows.map((row) => ({ ...row, cells: spliced(row) })),
  });
}

// Writes rows of texts with their first at (top, left). The grid grows to fit them.
export function withBlock(before, top, left, block) {
  let grid = before;
  const morePeople = top + block.length - 1 - grid.rows.length;
  const moreChores = left + Math.max(...block.map((line) => line.length)) - 1 - grid.chores.length;
  if (moreChores > 0) grid = spliceChores(grid, grid.chores.length + 1, 0, moreChores);
  if (morePeople > 0) grid = splicePeople(grid, grid.rows.length + 1, 0, morePeople);
  let { chores } = grid;
  const rows = [...grid.rows];
  block.forEach((line, k) => {
    const row = rows[top + k - 1];
    const texts = row ? [row.name, ...cellsOf(row, chores.length)] : ["", ...chores];
    texts.splice(left, line.length, ...line.map((text) => text.replace(/[\t\r\n]+/g, " ")));
    if (row) rows[top + k - 1] = { id: row.id, name: texts[0], cells: texts.slice(1).join("\t") };
    else chores = texts.slice(1);
  });
  return edited(grid, { chores, rows });
}

// Roughly, and only for shading. The server reads the exact number.
export function sizeOf(text) {
  const [top, bottom = 1] = text
    .replace(/^[^\d.,]+/, "")
    .replace(",", ".")
    .split("/")
    .map(Number.parseFloat);
  return Number.isFinite(top / bottom) ? top / bottom : 0;
}

const largestCosts = new WeakMap();

export function largestCost(row) {
  if (!largestCosts.has(row)) largestCosts.set(row, Math.max(...cellsOf(row, 1).map(sizeOf)));
  return largestCosts.get(row);
}

// Moves `count` people (axis 0) or chores (axis 1), so that line `first` becomes line `to`.
export function withLinesMoved(grid, axis, first, count, to) {
  const moved = (list) =>
    list.toSpliced(first - 1, count).toSpliced(to - 1, 0, ...list.slice(first - 1, first - 1 + count));
  if (!axis) return edited(grid, { rows: moved(grid.rows) });
  return edited(grid, {
    chores: moved(grid.chores),
    choreIds: moved(grid.choreIds),
    rows: grid.rows.map((row) => ({ ...row, cells: moved(cellsOf(row, 1)).join("\t") })),
  });
}
