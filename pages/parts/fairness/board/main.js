// The board answers at once. The server's allocation is drawn with the moves that it has not heard.

import { createBoard } from "views/board/board.js";
import { Piles } from "views/board/piles.js";
import { el } from "views/player/tools.js";

const RESEND_MILLISECONDS = 1500;

function createReassigning(root) {
  let [data, send, resending] = [null, null, null];
  let unheard = [];
  let stale = false;
  const menu = Object.assign(el("select"), { ariaLabel: "Give it to someone not shown" });
  const board = createBoard({
    onMove: (id, pile) => give(id, data.first + board.piles.all.indexOf(pile)),
    onRest() {
      menu.disabled = board.held === null;
      if (stale) draw();
    },
  });
  menu.addEventListener("change", () => {
    give(board.held, Number(menu.value));
    board.hold(null);
    menu.selectedIndex = 0;
  });
  root.replaceChildren(board.node, menu);

  function post() {
    clearTimeout(resending);
    if (!unheard.length || !root.isConnected) return;
    send(unheard);
    resending = setTimeout(post, RESEND_MILLISECONDS);
  }

  function give(id, agent) {
    // From the clock, so that numbers still rise after the page was left and opened again.
    const number = Math.max(Date.now(), data.heard + 1, (unheard.at(-1)?.number ?? 0) + 1);
    unheard = [...unheard, { number, table: data.table, chore: Number(id), agent }];
    post();
  }

  function draw() {
    stale = board.dragging();
    if (stale) return;
    const piles = new Piles(JSON.parse(data.board));
    for (const { chore, agent } of unheard) {
      const pile = piles.targets[agent - data.first];
      if (pile && piles.pileOf(`${chore}`)) piles.move(`${chore}`, pile);
    }
    board.show(piles);
    menu.disabled = board.held === null;
  }

  return function update(latest, sender) {
    const before = data;
    [data, send] = [latest, sender];
    unheard = unheard.filter((move) => move.number > data.heard && move.table === data.table);
    if (before?.board === data.board && before.heard === data.heard && before.table === data.table) return;
    root.style.setProperty("--cl-height", data.height);
    menu.hidden = !data.others.length;
    const others = data.others.map(([agent, name]) => new Option(name, agent));
    menu.replaceChildren(new Option("Or tap a chore, and give it to someone not shown", ""), ...others);
    draw();
  };
}

export default function ({ data, parentElement, setTriggerValue }) {
  const root = parentElement.querySelector(".cl-reassign");
  root.update ??= createReassigning(root);
  root.update(data, (moves) => setTriggerValue("event", moves));
}
