// @ts-nocheck
// The open bag as each agent values it, against that agent's threshold.

import { counted, plain, shortName } from "../common/text.js";
import { against } from "./bags_captions.js";
import { triedRanks } from "./bags_run.js";
import { INK, PAPER } from "./plot.js";

const MOST_ROWS = 10;
const MOST_COLUMNS = 60;
const MOST_SEGMENTS = 300;
const MARK_COLOURS = { "✓": "#009E73", "✗": "#E0474C" };
const SEGMENT_OPACITY = { accepted: 1, refused: 0.4, gone: 0.18 };

// One bar per agent: its parts as [label, units], and its state.
function barsOf(run, scene) {
  const over = scene.kind === "end" || scene.kind === "real";
  const ranked = (agent, ranks) => ranks.map((rank) => [`#${rank + 1}`, agent.units[rank]]);
  const few = run.agents.length <= MOST_ROWS;
  return (few || over ? run.agents : scene.remaining).map((agent) => {
    const own = run.bagOf(agent);
    if (over) {
      const parts = scene.kind === "real" ? agent[scene.chores] : ranked(agent, own?.ranks ?? []);
      const load = parts.reduce((sum, [, units]) => sum + BigInt(units), 0n);
      const status = parts.length ? `✓ ${agent.text(load)} ${run.within} ${agent.limitText}` : "no chores";
      return { agent, parts, state: "accepted", status };
    }
    if (!scene.remaining.includes(agent)) {
      return { agent, parts: ranked(agent, own.ranks), state: "gone", status: `has bag ${run.bags.indexOf(own) + 1}` };
    }
    const accepts = scene.accepts(agent);
    const next = scene.kind === "ask" ? ` (+${agent.text(agent.units[scene.rank])}?)` : "";
    return {
      agent,
      parts: ranked(agent, triedRanks(scene)),
      state: accepts ? "accepted" : "refused",
      status: `${accepts ? "✓" : "✗"} ${against(run, scene, agent)}${next}`,
      trying: scene.kind === "add" || scene.kind === "skip",
    };
  });
}

function focused(bars) {
  if (bars.length <= MOST_COLUMNS) return bars;
  const matters = (bar) => bar.state === "accepted" && bar.parts.length;
  const first = [...bars.filter(matters), ...bars.filter((bar) => !matters(bar))].slice(0, MOST_COLUMNS);
  return first.sort((a, b) => a.agent.index - b.agent.index);
}

function merged(parts, most) {
  if (parts.length <= most) return parts;
  const head = parts.slice(0, parts.length - most + 1);
  return [
    [counted(head.length, "chore"), head.reduce((sum, [, units]) => sum + BigInt(units), 0n)],
    ...parts.slice(head.length),
  ];
}

// Agents who count on very different scales are each drawn against their own threshold.
export function scaleOf(run) {
  const reach = run.agents.map((agent) => agent.limit || agent.size(agent.units[0]) || 1);
  const relative = run.agents.every((agent) => agent.limit) && Math.max(...reach) > 5 * Math.min(...reach);
  const factor = (agent) => (relative ? 100 / agent.limit : 1);
  const farthest = run.agents.map(
    (agent, k) => (reach[k] + Math.min(agent.size(agent.units[0]), reach[k] / 2)) * factor(agent),
  );
  return { relative, factor, top: Math.max(...farthest) * 1.02 };
}

export function bagFigure(run, scene, scale, narrow) {
  const all = barsOf(run, scene);
  const bars = focused(all);
  const rows = run.agents.length <= MOST_ROWS;
  const twoLines = run.agents.length <= 6;
  const segments = [];
  bars.forEach(({ agent, parts, state, trying }, place) => {
    let base = 0;
    merged(parts, Math.max(2, Math.floor(MOST_SEGMENTS / bars.length))).forEach(([label, units], k, shown) => {
      const size = agent.size(units) * scale.factor(agent);
      const tried = trying && k === shown.length - 1;
      const [name, cost] = [plain(shortName(label, 12)), agent.text(units)];
      const text = twoLines ? `${name}<br><b>${cost}</b>` : scene.kind === "real" && rows ? name : cost;
      segments.push({
        place,
        base,
        size,
        agent,
        state,
        tried,
        text: rows ? text : "",
        hover: `${plain(label)}: ${cost}`,
      });
      base += size;
    });
  });
  const of = (pick) => segments.map(pick);
  const oriented = (across, along) => (rows ? { x: along, y: across } : { x: across, y: along });
  const faded = ({ agent, state }) =>
    agent.colour +
    Math.round(255 * SEGMENT_OPACITY[state])
      .toString(16)
      .padStart(2, "0");
  // A threshold's line leaves a gap where it would strike through a segment's label.
  const limits = bars.flatMap(({ agent, state }, place) => {
    if (state === "gone") return [];
    const at = agent.limit * scale.factor(agent);
    const onLabel = (s) => s.place === place && s.text && Math.abs(s.base + s.size / 2 - at) < scale.top / 40;
    const spans = segments.some(onLabel)
      ? [
          [-0.48, -0.27],
          [0.27, 0.48],
        ]
      : [[-0.48, 0.48]];
    return spans.map(([from, to]) => ({ across: [place + from, place + to, null], along: [at, at, null] }));
  });
  const data = [
    {
      type: "bar",
      orientation: rows ? "h" : "v",
      ...oriented(
        of((s) => s.place),
        of((s) => s.size),
      ),
      base: of((s) => s.base),
      width: 0.74,
      marker: {
        color: of(faded),
        line: { color: of((s) => (s.tried ? INK : PAPER)), width: of((s) => (s.tried ? (rows ? 3 : 1.5) : 1)) },
      },
      text: of((s) => s.text),
      textposition: rows ? "inside" : "none",
      insidetextanchor: "middle",
      textangle: 0,
      textfont: { color: of((s) => (s.state === "accepted" ? s.agent.ink : INK)) },
      hovertext: of((s) => s.hover),
      hoverinfo: "text",
    },
    {
      type: "scatter",
      mode: "lines",
      ...oriented(
        limits.flatMap((line) => line.across),
        limits.flatMap((line) => line.along),
      ),
      line: { color: INK, width: 5 },
      hoverinfo: "skip",
      cliponaxis: false,
    },
    // Plotly draws the second axis, which carries the verdicts, only if a trace uses it.
    { type: "scatter", x: [], y: [], [rows ? "yaxis" : "xaxis"]: rows ? "y2" : "x2" },
  ];

  const span = rows ? [bars.length - 0.5, -0.5] : [-0.5, Math.max(bars.length, 12) - 0.5];
  // Checking labels for overflow measures each one, which took half of a step's time.
  const places = {
    ticklabeloverflow: "allow",
    tickvals: bars.map((_, place) => place),
    range: span,
    showgrid: false,
    zeroline: false,
    fixedrange: true,
    automargin: true,
  };
  const small = rows ? 20 : bars.length > 40 ? 11 : 14;
  const nameAxis = {
    ...places,
    ticktext: bars.map(({ agent }) => plain(shortName(agent.name, rows && !narrow ? 16 : 10))),
    tickfont: { size: small },
    ticklabelstandoff: 6,
    tickangle: rows ? 0 : -60,
  };
  const marks = bars.map(({ status }) => {
    const [, mark = "", rest] = status.match(/^([✓✗])?(.*)/);
    const sign = mark && `<span style="color:${MARK_COLOURS[mark]}"><b>${mark}</b></span>`;
    return rows && !narrow ? sign + plain(rest) : sign;
  });
  const statusAxis = {
    ...places,
    ticktext: marks,
    tickfont: { size: small },
    ticklabelstandoff: 6,
    tickangle: 0,
    overlaying: rows ? "y" : "x",
    side: rows ? "right" : "top",
  };
  const measure = scale.relative ? "% of own threshold" : run.negative ? "value" : "cost";
  const shownNote = bars.length < all.length ? `, ${bars.length} of ${all.length} agents` : "";
  const costAxis = {
    range: [0, scale.top],
    tickprefix: run.negative && !scale.relative ? "−" : "",
    labelalias: { "−0": "0" },
    title: {
      text: rows && !narrow ? `${measure} to each agent; the thick line is ${run.line}` : measure + shownNote,
      standoff: 4,
      font: { size: 16 },
    },
    gridcolor: "rgba(138,143,156,0.25)",
    nticks: 7,
    ticklabeloverflow: "allow",
    zeroline: false,
    fixedrange: true,
    automargin: true,
  };
  return {
    data,
    layout: {
      font: { size: 18, color: INK },
      paper_bgcolor: "rgba(0,0,0,0)",
      plot_bgcolor: "rgba(0,0,0,0)",
      // A fixed margin for the verdicts keeps the bars still as their text changes.
      margin: { l: 10, r: rows && !narrow ? 10 + 9.5 * scale.statusLength * scale.zoom() : 10, t: 6, b: 10 },
      showlegend: false,
      barmode: "overlay",
      hovermode: "closest",
      uniformtext: { mode: "hide", minsize: 15 },
      ...(rows
        ? { xaxis: costAxis, yaxis: nameAxis, yaxis2: statusAxis }
        : { yaxis: costAxis, xaxis: nameAxis, xaxis2: statusAxis }),
    },
  };
}
