// The table as blocks, whose rows slide into order one by one. Any chore can be followed.

import { el } from "../common/dom.js";
import { rulerFor, shortenerAmong } from "../common/fitting_names.js";
import { plain } from "../common/text.js";
import { INK, lookOf, PAPER, wideStage } from "./plot.js";
import { namedSteps } from "./slides_view.js";

/**
 * chores_core/views/player/ordering_data.py writes it. A person's lists are by chore.
 * @typedef {object} OrderingData
 * @property {{name: string, colour: string, ink: string, costs: string[], shades: number[], ranks: number[]}[]} people
 * @property {string[]} chores
 * @property {Scene[]} scenes
 * @property {string} stepName
 */

/**
 * @typedef {object} Scene
 * @property {string} caption
 * @property {number} sorted How many rows are in order.
 * @property {number[]} [cheapest] For each column, the row that minds it least.
 * @property {number} [followed] The chore that the caption is about.
 */

const DARK_TEXT = "#14161C";
const FOLLOWED = "#D55E00";
const [LIGHTEST, DARKEST] = [
  [246, 244, 254],
  [154, 141, 235],
];
const NARROWEST_CELL_PIXELS = 27;

const shade = (/** @type {number} */ part) =>
  `rgb(${LIGHTEST.map((own, k) => Math.round(own + part * (DARKEST[k] - own)))})`;

/**
 * @param {OrderingData} data
 * @param {Scene} scene
 * @param {number} followed
 * @param {boolean} namesAbove Whether the cells are too small to hold the chores' names.
 */
function figureOf({ people, chores }, { sorted, cheapest }, followed, namesAbove) {
  const cells = people.flatMap((person, row) =>
    chores.map((name, chore) => {
      const column = row < sorted ? person.ranks[chore] : chore;
      return { person, row, name, chore, column, chosen: cheapest?.[column] === row };
    }),
  );
  const of = (/** @type {(cell: (typeof cells)[number]) => unknown} */ pick) => cells.map(pick);
  const blocks = {
    type: "bar",
    orientation: "h",
    ids: of((cell) => `${cell.row} ${cell.chore}`),
    x: of(() => 0.94),
    y: of((cell) => cell.row),
    base: of((cell) => cell.column - 0.47),
    width: 0.88,
    marker: {
      color: of(({ person, chore, chosen }) =>
        chosen ? person.colour : cheapest ? shade(0) : shade(person.shades[chore]),
      ),
      line: {
        color: of((cell) => (cell.chore === followed ? FOLLOWED : cell.chosen ? INK : PAPER)),
        width: of((cell) => (cell.chore === followed ? 4 : cell.chosen ? 2 : 0)),
      },
    },
    textposition: "inside",
    insidetextanchor: "middle",
    textfont: { color: of((cell) => (cell.chosen ? cell.person.ink : DARK_TEXT)) },
    customdata: of((cell) => cell.chore),
    hovertext: of(({ person, name, chore }) =>
      plain(`${person.name}, ${name}: ${person.costs[chore]}, rank #${person.ranks[chore] + 1}`),
    ),
    hoverinfo: "text",
    meta: {
      mayTurn: true,
      names: of((cell) => (namesAbove || (sorted && cheapest) ? "" : cell.name)),
      costs: of((cell) => cell.person.costs[cell.chore]),
    },
  };
  const shorten = shortenerAmong(chores);
  const fixed = { showgrid: false, zeroline: false, fixedrange: true, ticklabeloverflow: "allow" };
  const columns = { ...fixed, range: [-0.5, chores.length - 0.5], tickvals: [...chores.keys()], side: "top" };
  const every = Math.ceil(chores.length / 34);
  const ranks = chores.map((_, rank) => (rank % every ? "" : `#${rank + 1}`));
  const headed = namesAbove && !sorted;
  const headings = headed
    ? { ticktext: chores.map((name) => plain(shorten(name, 17))), tickangle: -45, tickfont: { size: 14 } }
    : {
        ticktext: sorted ? ranks : chores.map(() => ""),
        tickangle: 0,
        tickfont: { size: chores.length > 16 ? 14 : 20 },
      };
  return {
    data: [blocks],
    layout: {
      font: { size: people.length <= 6 ? 21 : 18, color: INK },
      paper_bgcolor: "rgba(0,0,0,0)",
      plot_bgcolor: "rgba(0,0,0,0)",
      margin: { r: namesAbove ? 80 : 4 },
      showlegend: false,
      barmode: "overlay",
      hovermode: "closest",
      xaxis: { ...columns, ...headings },
      yaxis: {
        ...fixed,
        range: [Math.max(2, people.length) - 0.5, -0.5],
        tickvals: [...people.keys()],
        ticklabelstandoff: 6,
      },
      meta: { rows: people.map(({ name }) => name), chores, above: headed ? 5.2 : 1.6, below: 0.2 },
    },
  };
}

/**
 * @param {OrderingData} data
 * @param {(onClick: (chore: number) => void) => {node: HTMLElement}} createPlot
 * @param {HTMLElement} root
 */
export function orderingView(data, createPlot, root) {
  /** @type {number | null} */
  let chosen = null;
  let followed = -1;
  /** @param {number} chore */
  function follow(chore) {
    chosen = chore;
    view.stepper.repaint();
  }
  const plot = createPlot((chore) => follow(chore === followed ? -1 : chore));
  const options = data.chores.map((name, chore) => new Option(name, `${chore}`));
  const menu = el("select", { ariaLabel: "Follow a chore" }, new Option("Follow a chore…", "-1"), ...options);
  menu.addEventListener("change", () => follow(Number(menu.value)));
  const stage = wideStage(plot);
  plot.node.style.setProperty("--cl-least-width", `${70 + NARROWEST_CELL_PIXELS * data.chores.length}px`);

  function namesFitInCells() {
    const { family, zoom } = lookOf(root);
    const [across, down] = [
      (0.85 * plot.node.clientWidth) / data.chores.length,
      plot.node.clientHeight / data.people.length,
    ];
    const widest = Math.max(...data.chores.flatMap((name) => name.split(" ")).map(rulerFor(family)));
    return (
      Math.min(across, down) > 24 * zoom &&
      Math.max(across, 0.8 * down) > widest * 13 * zoom + 7 &&
      across * down > 1500
    );
  }

  let lastSorted = 0;
  const view = {
    length: data.scenes.length,
    node: stage,
    picture: plot,
    control: menu,
    stepper: { repaint() {} },
    ...namedSteps(data.stepName),
    /** @param {number} step */
    show(step) {
      const scene = data.scenes[step];
      followed = chosen ?? scene.followed ?? -1;
      menu.value = `${followed}`;
      const figure = figureOf(data, scene, followed, !namesFitInCells());
      const [from, to] = [Math.min(lastSorted, scene.sorted), Math.max(lastSorted, scene.sorted)];
      lastSorted = scene.sorted;
      const sliding = data.people
        .slice(from, to)
        .flatMap((_, k) => data.chores.map((_, chore) => `${from + k} ${chore}`));
      return { caption: scene.caption, figure, moves: sliding.map((id) => ({ id, from: id })) };
    },
  };
  return view;
}
