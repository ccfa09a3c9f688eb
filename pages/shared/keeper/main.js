// The entry point that Streamlit calls whenever the server has spoken.

import { fetchPlotly, loadPlotly } from "../plotly.js";
import { Bar } from "./bar.js";
import { Channel } from "./channel.js";
import { STAMP_PARAMETER, Workspace } from "./workspace.js";

// The address doubles as a link. It is replaced, never pushed, so that Back leaves the page at once.
function writeAddress({ workspace, data, channel }) {
  if (workspace.forgotten || channel.pending) return;
  const url = new URL(location.href);
  for (const name of [...data.linkParameters, STAMP_PARAMETER]) {
    const value = name === STAMP_PARAMETER ? data.address.v && workspace.stamp : data.address[name];
    if (value) url.searchParams.set(name, value);
    else url.searchParams.delete(name);
  }
  if (url.href !== location.href) history.replaceState(history.state, "", url);
}

async function start(keeper, data) {
  const workspace = new Workspace(data.format, data.cookie);
  const opening = data.opening ?? { parts: { grid: { origin: "example", chores: [], choreIds: [], rows: [] } } };
  const agreed = await workspace.open(opening);
  Object.assign(keeper, { workspace, channel: new Channel(workspace), bar: new Bar(workspace) });
  keeper.channel.receive(data, keeper.post, agreed);
  window.choresWorkspace = workspace;
  dispatchEvent(new Event("chores-workspace"));
  // Streamlit announces neither a change of theme nor its own changes to the address.
  setInterval(() => look(keeper), 500);
}

function look(keeper) {
  writeAddress(keeper);
  keeper.bar.refresh(keeper.host);
}

export default function ({ data, parentElement, setStateValue }) {
  window.choresKeeper ??= {};
  const keeper = window.choresKeeper;
  const post = (message) => setStateValue("message", message);
  Object.assign(keeper, { data, post, host: parentElement.querySelector(".cl-keeper") });
  keeper.ready ??= start(keeper, data);
  keeper.ready.then(() => {
    if (keeper.data !== data) return;
    keeper.channel.receive(data, post, false);
    look(keeper);
    // While the server works on a page with charts, the browser gets ready to draw them.
    if (data.charts) loadPlotly(data.plotly).catch(() => {});
    else fetchPlotly(data.plotly);
  });
}
