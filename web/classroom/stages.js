// @ts-nocheck
// The main part of the projector, for each stage of a class.

import { el } from "../common/dom.js";
import { withTerms } from "../common/terms.js";
import { counted } from "../common/text.js";
import { action } from "./parts.js";

const COLUMNS = [
  ["idle", "Idle"],
  ["envious", "Envious"],
  ["beyondEF1", "Not even EF1"],
  ["overFullShare", "Over full share"],
];

function nameButton(id, name, tools) {
  const node = action(el("bdi", "", name), () => tools.askToRemove(id, name), "cl-student");
  return Object.assign(node, { title: `Remove ${name}` });
}

function tableOf(className, headings, rows) {
  const head = el("tr", "", ...headings.map((nodes) => Object.assign(el("th", "", ...nodes), { scope: "col" })));
  return el("table", className, el("thead", "", head), el("tbody", "", ...rows));
}

function rowHeading(text) {
  return Object.assign(el("th", "", el("bdi", "", text)), { scope: "row" });
}

function ratingsTable(ratings) {
  const most = Math.max(1, ...ratings.flatMap(([, counts]) => counts));
  const weight = ([, counts]) => counts.reduce((sum, count, k) => sum + count * k, 0);
  const rows = [...ratings]
    .sort((a, b) => weight(b) - weight(a))
    .map(([chore, counts]) => {
      const cells = counts.map((count) => {
        const cell = el("td", "", count ? `${count}` : "");
        cell.style.background = `rgb(130 115 236 / ${(0.7 * count) / most})`;
        return cell;
      });
      return el("tr", "", rowHeading(chore), ...cells);
    });
  return tableOf("cl-ratings", [["Cost"], ...ratings[0][1].map((_, k) => [`${k + 1}`])], rows);
}

function householdTiles({ households, waiting, stage }, tools) {
  const tiles = households.map(({ number, members, d }) => {
    const rows = members.map(([id, name, marks]) =>
      el(
        "li",
        "",
        nameButton(id, name, tools),
        ...marks.map((mark) => el("span", `cl-mark cl-mark-${mark.split(" ").pop()}`, mark)),
      ),
    );
    const open = stage === "results" && action(tools.openLabel, () => tools.open(number));
    if (open) open.ariaLabel = `${tools.openLabel} household ${number}`;
    const met = d ? el("p", "", ...withTerms(`All within the 1-out-of-${d} share`, tools.terms)) : null;
    return el(
      "section",
      "cl-tile",
      el("header", "", el("b", "", `Household ${number}`), open),
      el("ul", "", ...rows),
      met,
    );
  });
  const late = waiting.map(([id, name]) => el("li", "", nameButton(id, name, tools)));
  const unseated = late.length > 0 && el("section", "cl-tile", el("b", "", "Not yet seated"), el("ul", "", ...late));
  return el("div", "cl-tiles", unseated, ...tiles);
}

function comparisonTable({ comparison, rule }, tools) {
  const rows = comparison.map((row) => {
    const cells = COLUMNS.map(([name]) => el("td", "", row.ready ? `${row[name]}` : "…"));
    const met = ([d, count], k) => `d = ${d} in ${k ? count : counted(count, "household")}`;
    cells.push(el("td", "", row.ready ? row.metD.map(met).join(", ") : "…"));
    return el("tr", row.rule === rule ? "cl-chosen" : "", rowHeading(row.label), ...cells);
  });
  return tableOf(
    "cl-rules",
    [["Rule"], ...COLUMNS.map(([, title]) => withTerms(title, tools.terms)), withTerms("Largest d met", tools.terms)],
    rows,
  );
}

function resultsHeadline({ comparison, rule }) {
  const { ready, label, students, idle, envious, overFullShare } = comparison.find((row) => row.rule === rule);
  if (students === 0) return "There is no household. It takes three students.";
  if (!ready) return `Working out ${label}…`;
  return `Under ${label}, of ${counted(students, "student")}: ${idle} idle, ${envious} envious, ${overFullShare} over their full share.`;
}

export const STAGES = {
  joining: {
    title: "Join",
    onward: "Reveal the answers",
    headline: () => "Scan the code, and rate the chores. Your answers stay hidden for now.",
    // The newest first, so that each student sees their name arrive, however large the class.
    draw: ({ students }, tools) => [
      el("div", "cl-students", ...students.map(([id, name]) => nameButton(id, name, tools)).reverse()),
    ],
  },
  answers: {
    title: "Answers",
    onward: "Deal households",
    headline: () => "How many of you gave each chore each cost. The most dreaded comes first.",
    draw: ({ ratings }) => [ratingsTable(ratings)],
  },
  splitting: {
    title: "Shares",
    onward: "Divide the chores",
    headline({ households }) {
      const done = households.flatMap(({ members }) => members).filter(([, , marks]) => marks.length);
      return `On your phone, make one pile for each person in your household, you too. Done so far: ${done.length}.`;
    },
    draw: (news, tools) => [householdTiles(news, tools)],
  },
  results: {
    title: "Results",
    headline: resultsHeadline,
    draw: (news, tools) => [
      ...(news.households.length ? [comparisonTable(news, tools)] : []),
      householdTiles(news, tools),
    ],
  },
};
