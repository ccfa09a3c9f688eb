// @ts-nocheck
// What a student sees once they have answered: any vote, their household, and their board.

import { createBoard } from "../board/board.js";
import { Piles } from "../board/piles.js";
import { el, embeddedData } from "../common/dom.js";
import { withTerms } from "../common/terms.js";
import { action, section, tallyBars } from "./parts.js";

function waitingWords({ stage, household, name }) {
  if (stage === "joining" || stage === "answers")
    return ["Thank you, ", el("bdi", "", name), ". Your answer is saved."];
  return [household ? "Your result is being worked out." : "Your answer is saved. You will join a household soon."];
}

// `send(action, body)` tells the server. `moves` keeps an unfinished split through a reload.
export function createTask({ send, moves, edit }) {
  let me = null;
  const arrangement = () => me.chores.map((chore) => board.piles.all.indexOf(board.piles.pileOf(chore)));
  const board = createBoard({ onMove: () => moves.write(arrangement()) });

  const poll = section("cl-poll", ({ id, text, vote, answer, tally }) => {
    const choices = ["Yes", "No"].map((choice) => {
      const node = action(choice, () => send("vote", { question: id, vote: choice }));
      return Object.assign(node, { ariaPressed: vote === choice });
    });
    const verdict = vote ? (vote === answer ? "✓ You were right." : `✗ You said ${vote}.`) : "You did not vote.";
    if (!answer && !vote) scrollTo(0, 0);
    const rest = answer ? [el("p", "", verdict), tallyBars({ tally, answer })] : [el("div", "cl-choices", ...choices)];
    return [el("h2", "", text), ...rest];
  });

  const home = section("cl-home", ([number, names]) => [
    `Household ${number}: you`,
    ...names.flatMap((name) => [", ", el("bdi", "", name)]),
  ]);

  const work = section("cl-work", ({ task, mayChange, ...rest }) => {
    if (!task) {
      return [
        el("h1", "", ...waitingWords(rest)),
        el("p", "", "Keep this page open."),
        mayChange && action("Change my answer", edit),
      ];
    }
    const piles = new Piles(task.board);
    const moved = task.board.movable ? (moves.read() ?? []) : [];
    if (moved.every((pile) => pile < piles.all.length)) {
      for (const [chore, pile] of moved.entries()) piles.move(me.chores[chore], piles.all[pile]);
    }
    board.show(piles);
    const seen = new Set();
    return [
      el("h1", "", task.title),
      ...task.words.map((sentence) => el("p", "", ...withTerms(sentence, embeddedData().terms, seen))),
      task.board.movable && el("p", "cl-by-touch", "Drag a chore, or tap it and then a pile."),
      board.node,
      task.board.movable && action("Show my share", () => send("split", { split: arrangement() }), "cl-main"),
    ];
  });

  return {
    node: el("div", "", poll.node, home.node, work.node),
    show(latest) {
      me = latest;
      const { task, mayChange, stage, household, name } = me;
      poll.show(me.question);
      home.show(household && [household, me.housemates]);
      work.show(task ? { task } : { mayChange, stage, household, name });
    },
  };
}
