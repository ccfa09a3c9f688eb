// @ts-nocheck
// The one sentence that says why a step went as it did.

import { counted, isolated, listed, shortName } from "../common/text.js";
import { triedRanks } from "./bags_run.js";

const TIE_REASONS = {
  first: "as the first of them",
  "most-slack": "having the most room left",
  random: "by a seeded draw",
};

function names(agents) {
  return listed(
    agents.map((agent) => isolated(shortName(agent.name, 24))),
    3,
  );
}

export function against(run, scene, agent) {
  const sign = scene.accepts(agent) ? run.within : run.beyond;
  return `${agent.text(agent.load(triedRanks(scene)))} ${sign} ${agent.limitText}`;
}

function closest(scene) {
  const ranks = triedRanks(scene);
  const excesses = scene.remaining.map((agent) => [agent, ...agent.excess(agent.load(ranks))]);
  return excesses.reduce((best, next) => (next[1] * best[2] < best[1] * next[2] ? next : best))[0];
}

export const CAPTIONS = {
  open(_run, scene) {
    const waiting = counted(scene.waiting.length, "chore");
    return scene.number === 0
      ? `Open the first bag and try the ${waiting}, hardest first: a chore goes in if someone would still take the bag within their threshold.`
      : `Open bag ${scene.number + 1} for ${names(scene.remaining)}, with ${waiting} still waiting.`;
  },

  ask: (_run, scene) => `Predict: does chore #${scene.rank + 1} go into the bag?`,

  add(run, scene) {
    const willing = scene.remaining.filter(scene.accepts);
    const one = willing.length === 1;
    const example = `${one ? "" : `${names(willing.slice(0, 1))}: `}${against(run, scene, willing[0])}`;
    return `Chore #${scene.rank + 1} goes in, because ${names(willing)} still accept${one ? "s" : ""} the bag (${example}).`;
  },

  skip(run, scene) {
    const agent = closest(scene);
    const reason =
      scene.remaining.length === 1
        ? `it would be too much for ${names([agent])}`
        : `nobody would accept the bag with it, not even ${names([agent])}`;
    return `Chore #${scene.rank + 1} is skipped, because ${reason} (${against(run, scene, agent)}).`;
  },

  give(run, { bag, number }) {
    const taker = names([run.agents[bag.taker]]);
    if (bag.acceptedBy.length === 1)
      return `Bag ${number + 1} is closed and goes to ${taker}, the only one who accepts it.`;
    const reason = run.chosen[number] === bag.taker ? "by your choice" : TIE_REASONS[run.tieBreak];
    return `${names(bag.acceptedBy.map((agent) => run.agents[agent]))} accept bag ${number + 1}, and ${taker} takes it ${reason}.`;
  },

  end(_run, { waiting, remaining }) {
    if (waiting.length) {
      const cause = remaining.length ? `none fits even alone for ${names(remaining)}` : "every agent already has a bag";
      return `${counted(waiting.length, "chore")} ${waiting.length === 1 ? "is" : "are"} left over: ${cause}, so these thresholds are too tight for bag filling.`;
    }
    if (!remaining.length) return "Every chore is in a bag, and every bag is within its holder's threshold.";
    return `Every chore is in a bag, so ${names(remaining)} get${remaining.length === 1 ? "s" : ""} nothing: the promise only caps each load. The rule Recommended shares the work out.`;
  },

  real(run, { chores }) {
    if (chores === "evened") return run.evenedOut;
    const left = run.unallocated.map((name) => isolated(shortName(name, 24)));
    const ending = left.length ? `Left over: ${listed(left)}.` : "Nobody ends heavier than their bag.";
    return `Ranks become real chores: from the easiest rank up, its holder picks their easiest free chore. ${ending}`;
  },
};
