// @ts-nocheck
// Unfolds the compact trace into the scene at any step. It decides nothing: it looks up and adds.

import { formatExact, quotient } from "../common/exact.js";

export function createRun(data) {
  const m = data.agents[0].units.length;
  const agents = data.agents.map((agent, index) => {
    const scale = BigInt(agent.scale);
    const [top, bottom] = agent.threshold.map(BigInt);
    return {
      ...agent,
      index,
      limit: quotient(top, bottom),
      limitText: formatExact(top, bottom, data.negative),
      load: (ranks) => ranks.reduce((sum, rank) => sum + BigInt(agent.units[rank]), 0n),
      size: (units) => (scale === 1n ? Number(units) : quotient(BigInt(units), scale)),
      text: (units) => formatExact(BigInt(units), scale, data.negative),
      // How far a load is past the threshold, as a fraction.
      excess: (load) => [load * bottom - top * scale, scale * bottom],
    };
  });

  const bagOfRank = new Array(m).fill(Infinity);
  const bagOfAgent = new Array(agents.length).fill(Infinity);
  const starts = [];
  let length = 0;
  let left = m;
  data.bags.forEach((bag, number) => {
    starts.push(length);
    length += left + 2;
    left -= bag.ranks.length;
    for (const rank of bag.ranks) bagOfRank[rank] = number;
    bagOfAgent[bag.taker] = number;
  });
  const end = length;
  const ranksFrom = (number) => [...bagOfRank.keys()].filter((rank) => bagOfRank[rank] >= number);

  function sceneAt(step) {
    if (step >= end) {
      const number = data.bags.length;
      const remaining = agents.filter((agent) => bagOfAgent[agent.index] >= number);
      const kind = step === end ? "end" : "real";
      const chores = step === end + 2 ? "evened" : "real";
      return {
        kind,
        chores,
        number,
        handedOut: number,
        remaining,
        waiting: ranksFrom(number),
        inside: [],
        accepts: () => true,
      };
    }
    const number = starts.findLastIndex((start) => start <= step);
    const bag = data.bags[number];
    const candidates = ranksFrom(number);
    const position = step - starts[number] - 1;
    const rank = candidates[position];
    const decided = bag.ranks.includes(rank) ? "add" : "skip";
    const kind = position < 0 ? "open" : rank === undefined ? "give" : decided;
    const inside = kind === "open" ? [] : bag.ranks.filter((other) => kind === "give" || other < rank);
    const acceptsInside = (agent) => bag.acceptedLengths[agent.index] >= inside.length;
    return {
      kind,
      number,
      bag,
      rank,
      inside,
      handedOut: number + (kind === "give"),
      remaining: agents.filter((agent) => bagOfAgent[agent.index] >= number),
      waiting: candidates.filter((other) => !inside.includes(other)),
      acceptsInside,
      accepts: (agent) => kind !== "skip" && bag.acceptedLengths[agent.index] >= inside.length + (kind === "add"),
    };
  }

  const stops = [...starts.slice(1).map((start) => start - 1), end - 1, end, end + 1, end + 2];
  return {
    ...data,
    agents,
    length: end + (data.evenedOut ? 3 : 2),
    sceneAt,
    bagOf: (agent) => data.bags[bagOfAgent[agent.index]],
    nextStop: (step) => stops.find((stop) => stop > step) ?? step,
    line: data.line,
    within: data.negative ? "≥" : "≤",
    beyond: data.negative ? "<" : ">",
  };
}

// Before a decision is revealed, the scene shows the bag without the chore being tried.
export function veil(scene) {
  return { ...scene, kind: "ask", accepts: scene.acceptsInside };
}

export function triedRanks(scene) {
  return scene.kind === "add" || scene.kind === "skip" ? [...scene.inside, scene.rank] : scene.inside;
}
