// @ts-nocheck
// Bag filling: the chart, the live pseudocode, the bags handed out and the chores still waiting.

import { button, el } from "../common/dom.js";
import { isolated, listed, shortName } from "../common/text.js";
import { CAPTIONS } from "./bags_captions.js";
import { bagFigure, scaleOf } from "./bags_chart.js";
import { createRun, veil } from "./bags_run.js";
import { lookOf } from "./plot.js";

const PSEUDOCODE = [
  [0, "while agents and chores remain:", ["end"]],
  [1, "open an empty bag", ["open"]],
  [1, "for each chore, hardest first:", ["ask"]],
  [2, "add it if someone still accepts", ["add"]],
  [2, "otherwise skip it", ["skip"]],
  [1, "give the bag to one who accepts", ["give"]],
  [0, "pick back the real chores", ["real"]],
  [0, "even it out", ["evened"]],
];
const MOST_CHIPS = 16;
const MOST_TIE_BUTTONS = 5;
const NARROW_PIXELS = 520;

function waitingRow(run, scene) {
  if (scene.kind === "real") {
    const chips = run.unallocated
      .slice(0, MOST_CHIPS)
      .map((name) => el("span", "cl-chip cl-left", shortName(name, 20)));
    return chips.length
      ? [el("b", "", `Left over (${run.unallocated.length})`), ...chips]
      : [el("b", "", "Every chore has a doer.")];
  }
  const { waiting, rank, kind } = scene;
  const from = Math.max(0, Math.min(waiting.indexOf(rank) - 5, waiting.length - MOST_CHIPS));
  const chips = waiting.slice(from, from + MOST_CHIPS).map((other) => {
    const state = kind === "end" ? "cl-left" : other === rank ? "cl-tried" : other < rank ? "cl-skipped" : "";
    const outcome = other === rank ? { add: " ✓", skip: " ✗", ask: " ?" }[kind] : "";
    return el("span", `cl-chip ${state}`, `#${other + 1}${outcome}`);
  });
  const title = `${kind === "end" && waiting.length ? "Left over" : "Waiting"} (${waiting.length})`;
  return [el("b", "", title), from > 0 && "…", ...chips, from + MOST_CHIPS < waiting.length && "…"];
}

function tieRow(run, { bag, number }, choose) {
  const pick = (agent) => choose({ bag: number, agent });
  if (bag.acceptedBy.length > MOST_TIE_BUTTONS) {
    const menu = el(
      "select",
      "",
      ...bag.acceptedBy.map((k) => new Option(shortName(run.agents[k].name, 30), k, false, k === bag.taker)),
    );
    menu.setAttribute("aria-label", "Who takes the bag");
    menu.addEventListener("change", () => pick(Number(menu.value)));
    return el("span", "cl-tie", "A tie. Give it to", menu);
  }
  const buttons = bag.acceptedBy.map((k) => {
    const node = button(shortName(run.agents[k].name, 12), `Give the bag to ${run.agents[k].name}`, () => pick(k));
    node.setAttribute("aria-pressed", k === bag.taker);
    return node;
  });
  return el("span", "cl-tie", "A tie. Give it to", ...buttons);
}

function holdingRow(agent, contents) {
  const dot = el("span", "cl-dot");
  dot.style.background = agent.colour;
  return el("li", "", dot, el("b", "", el("bdi", "", shortName(agent.name, 30))), " ", contents);
}

// Those with chores come first.
function whoDoesWhat(run, chores) {
  return [...run.agents]
    .sort((a, b) => !a[chores].length - !b[chores].length)
    .map((agent) => holdingRow(agent, agent[chores].map(([name]) => isolated(name)).join(", ") || "nothing"));
}

function questionAt({ kind, rank, number }, veiled) {
  const answer = { add: "Yes", skip: "No" }[kind];
  return answer && { text: `Does chore #${rank + 1} go into bag ${number + 1}?`, answer: veiled ? null : answer };
}

export function bagsView(data, plot, root, choose) {
  const run = createRun(data);
  const longest = Math.max(...run.agents.map((agent) => agent.limitText.length));
  const scale = { ...scaleOf(run), statusLength: Math.min(30, 2 * longest + 9), zoom: () => lookOf(root).zoom };
  const lines = PSEUDOCODE.map(([depth, text]) => {
    const line = el("li", "", text);
    line.style.paddingLeft = `${0.4 + depth * 0.9}em`;
    return line;
  });
  const code = el("ol", "cl-code", ...(run.evenedOut ? lines : lines.slice(0, -1)));
  const title = el("b", "");
  const holdings = el("ul", "cl-holdings");
  const scroller = Object.assign(el("div", "cl-scroller", holdings), { tabIndex: 0 });
  scroller.setAttribute("role", "region");
  scroller.setAttribute("aria-label", "Who holds what");
  const strip = el("div", "cl-strip");

  return {
    length: run.length,
    picture: plot,
    nextStop: run.nextStop,
    asks: (step) => ["add", "skip"].includes(run.sceneAt(step).kind),
    node: el("div", "cl-body", el("div", "cl-stage", plot.node, el("div", "cl-side", code, title, scroller)), strip),
    show(step, veiled) {
      const scene = veiled ? veil(run.sceneAt(step)) : run.sceneAt(step);
      const real = scene.kind === "real";
      for (const [k, [, , kinds]] of PSEUDOCODE.entries()) {
        lines[k].setAttribute("aria-current", kinds.includes(real ? scene.chores : scene.kind) && "step");
      }
      code.classList.toggle("cl-folded", real);
      title.textContent = real ? "Who does what" : `Bags handed out (${scene.handedOut})`;
      holdings.replaceChildren(
        ...(real
          ? whoDoesWhat(run, scene.chores)
          : run.bags.slice(0, scene.handedOut).map((bag) =>
              holdingRow(
                run.agents[bag.taker],
                listed(
                  bag.ranks.map((rank) => `#${rank + 1}`),
                  7,
                ),
              ),
            )),
      );
      scroller.scrollTop = real ? 0 : scroller.scrollHeight;
      const tie = choose && scene.kind === "give" && scene.bag.acceptedBy.length > 1;
      strip.replaceChildren(
        el("span", "cl-chips", ...waitingRow(run, scene)),
        ...(tie ? [tieRow(run, scene, choose)] : []),
      );
      return {
        caption: CAPTIONS[scene.kind](run, scene),
        question: questionAt(run.sceneAt(step), veiled),
        figure: bagFigure(run, scene, scale, plot.node.clientWidth < NARROW_PIXELS),
      };
    },
  };
}
