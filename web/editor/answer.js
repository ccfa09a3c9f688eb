// Who does what: each person's chores as blocks against their share. The grid marks the same cells.

import { el } from "../common/dom.js";
import { loadPlotly } from "../player/plotly_library.js";
import { tab } from "../sync/component.js";
import { setDoers } from "./doers.js";
import { showLanes } from "./lanes.js";
import { withPinToggled } from "./marking.js";

/** @import { Row } from "./lanes.js" */
/** @typedef {{rows: Row[], seed: number, personIds: number[], choreIds: number[], plotly: string}} AnswerData */

const PLOTLY_DELAY_MILLISECONDS = 300;

/** @param {AnswerData} data */
function captionFor({ rows, seed }) {
  const weighted = rows[0].weight !== null;
  const any = (/** @type {"pinned" | "moved"} */ mark) => rows.some(({ blocks }) => blocks.some((own) => own[mark]));
  const title = `Never by the order of people or chores. Its seed, ${seed}, is under Settings.`;
  return el(
    "caption",
    "",
    el("span", "", "Click a name for their view."),
    el("span", { title }, "Ties go by lottery."),
    any("pinned") && el("span", "cl-key", el("i", "cl-pinned"), " must do"),
    any("moved") && el("span", "cl-key", el("i", "cl-moved"), " new to them"),
    el("span", "", el("i", "cl-share-line"), weighted ? " fair part: their total, split by weight" : " share"),
    el("span", "", el("b", "", "load"), weighted ? " of fair part" : " of share"),
  );
}

/**
 * @param {number} personId
 * @param {number} choreId
 * @param {string} condition In words.
 */
async function togglePin(personId, choreId, condition) {
  const workspace = await tab.workspace;
  const toggled = withPinToggled(workspace.parts.grid, personId, choreId);
  if (!toggled) return;
  workspace.change(`${toggled.pinned ? "mark" : "unmark"} “${condition}”`, { grid: toggled.grid });
  workspace.flush();
  tab.sync?.bar.say(toggled.pinned ? `${condition}. Click again to free it.` : `Freed: “${condition}”`);
}

/** @type {WeakMap<HTMLElement, (name: string, value: unknown) => void>} */
const triggers = new WeakMap();

/**
 * @param {HTMLElement} root
 * @param {import("../common/streamlit.js").Component<AnswerData>} component
 */
export function mountAnswer(root, { data, setTriggerValue }) {
  const { rows, personIds, choreIds } = data;
  triggers.set(root, setTriggerValue);
  const { isNew, unmount } = showLanes(
    root,
    { ...data, label: "Who does what" },
    {
      caption: captionFor(data),
      onChore: ({ person, name }, block) =>
        togglePin(personIds[person], choreIds[block.chore], `${name} must do ${block.name}`),
      onPerson: ({ name }) => triggers.get(root)?.("event", name),
    },
  );
  if (isNew) {
    setDoers(
      new Map(
        rows.map(({ person, blocks, colour, ink }) => [
          personIds[person],
          { colour, ink, chores: new Set(blocks.map(({ chore }) => choreIds[chore])) },
        ]),
      ),
    );
    // While the visitor reads the answer, the browser gets ready for the next page's chart.
    setTimeout(() => loadPlotly(data.plotly).catch(() => {}), PLOTLY_DELAY_MILLISECONDS);
  }
  return () => {
    unmount();
    setDoers(new Map());
  };
}
