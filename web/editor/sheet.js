// @ts-nocheck
// Draws a marked sheet. Each click sends all roles chosen so far, so fast clicks lose nothing.

import { el } from "../common/dom.js";

function roleButtons(line, data, choose) {
  const group = el("div", { className: "cl-roles", role: "group", ariaLabel: `Role of ${line.position}` });
  for (const role of data.roles) {
    const button = el("button", { type: "button", ariaPressed: String(role === line.role) }, role);
    Object.assign(button.dataset, { role, id: `${line.position}=${role}` });
    button.onclick = () => {
      for (const other of group.children) other.ariaPressed = String(other === button);
      choose(line.position, role);
    };
    group.append(button);
  }
  return group;
}

function heading(line, noun, data, choose) {
  const holds = data.people && line.role === "costs" ? (data.people === noun ? "a person" : "a chore") : "";
  const about = el("span", { className: "cl-why" }, line.asked ? "? in doubt" : holds || line.why);
  const parts = [el("b", {}, line.number), line.blank ? "" : roleButtons(line, data, choose), about];
  const cell = el("th", { scope: noun === "row" ? "row" : "col" }, el("div", {}, ...parts));
  cell.classList.toggle("cl-asked", line.asked);
  return cell;
}

function cellRole(row, column) {
  const roles = [row.role, column.role];
  return ["left out", "names", "repeats"].find((role) => roles.includes(role)) ?? "costs";
}

function afterGap(lines, k) {
  return k > 0 && lines[k].index > lines[k - 1].index + 1;
}

export function mountSheet(root, { data, setTriggerValue }) {
  if (root.reading !== data.reading) {
    // Clicks that the server has not answered yet stay; those that it has are in `chosen`.
    const waiting = Object.entries(root.waiting ?? {}).filter(([line, role]) => data.chosen[line] !== role);
    root.waiting = root.clicked ? Object.fromEntries(waiting) : {};
    root.clicked = Object.keys(root.waiting).length > 0;
    root.reading = data.reading;
  }
  const choose = (position, role) => {
    root.waiting[position] = role;
    root.clicked = true;
    setTriggerValue("event", { ...data.chosen, ...root.waiting });
  };
  const head = el("tr", {}, el("td"), ...data.columns.map((line) => heading(line, "column", data, choose)));
  const body = data.rows.map((row, y) => {
    const cells = data.columns.map((column, x) => {
      const cell = el(
        "td",
        { className: afterGap(data.columns, x) ? "cl-after-gap" : "" },
        el("bdi", {}, data.cells[y][x]),
      );
      cell.dataset.role = cellRole(row, column);
      cell.classList.toggle("cl-asked", row.asked || column.asked);
      return cell;
    });
    return el(
      "tr",
      { className: afterGap(data.rows, y) ? "cl-after-gap" : "" },
      heading(row, "row", data, choose),
      ...cells,
    );
  });
  const focused = root.contains(document.activeElement) && document.activeElement.dataset.id;
  Object.assign(root, { role: "region", ariaLabel: "The sheet as it came, marked by role", tabIndex: 0 });
  root.replaceChildren(el("table", {}, el("thead", {}, head), el("tbody", {}, ...body)));
  if (focused) root.querySelector(`[data-id="${focused}"]`)?.focus();
}
