import assert from "node:assert/strict";
import { beforeEach, mock, test } from "node:test";
import { gridOf, Tab } from "./tab.js";

const VALID = { summary: "", problems: null };
const reply = (heard, events = [], more = {}) => ({
  session: "first",
  heard,
  told: events.at(-1)?.number ?? 0,
  events,
  verdict: VALID,
  ...more,
});
const change = (number, parts) => ({ number, kind: "change", label: `change ${number}`, parts });

mock.timers.enable({ apis: ["setTimeout"] });
let tab;
beforeEach(async () => {
  mock.timers.runAll();
  tab = new Tab();
  await tab.open({ parts: { grid: gridOf([1, 2], [3, 4], [5, 6]), negative: false } }, "first");
});

function edit(y, x, text) {
  tab.typeIn(y, x, text);
  tab.channel.flush();
  return tab.posted.at(-1);
}

const rowsSent = (update) => update.parts.grid.rows.map((row) => row.cells ?? row);

test("a session that opened on this workspace is sent nothing", () => {
  tab.channel.receive(reply(0));
  tab.channel.flush();
  assert.deepEqual([tab.posted, tab.channel.pending], [[], false]);
});

test("an update has the changed rows alone, and repeats those that are unconfirmed", () => {
  assert.deepEqual(edit(1, 1, "9").parts, {
    grid: { origin: "typed", rows: [{ id: 0, name: "Person 1", cells: "9\t2" }, 1, 2] },
  });
  assert.deepEqual(rowsSent(edit(2, 1, "8")), ["9\t2", "8\t4", 2]);
  tab.channel.receive(reply(2));
  assert.deepEqual(rowsSent(edit(3, 1, "7")), [0, 1, "7\t6"]);
});

test("an edit that is undone in flight is taken back, since it may have arrived", () => {
  edit(1, 1, "9");
  tab.workspace.undo();
  tab.channel.flush();
  assert.deepEqual(rowsSent(tab.posted.at(-1)), ["1\t2", 1, 2]);
});

test("a lost update is sent again, until it is confirmed", () => {
  const lost = edit(1, 1, "9");
  mock.timers.tick(3000);
  assert.deepEqual(tab.posted.at(-1), { ...lost, number: 2 });
  tab.channel.receive(reply(2));
  mock.timers.tick(60000);
  assert.deepEqual([tab.posted.length, tab.channel.pending], [2, false]);
});

test("a repeated reply changes and saves once", () => {
  const twice = reply(0, [change(1, { negative: true }), { number: 2, kind: "file", name: "a", text: "text" }]);
  tab.channel.receive(twice);
  tab.channel.receive(twice);
  assert.deepEqual([tab.workspace.history.past.length, tab.saved, tab.channel.pending], [1, ["text"], false]);
});

test("a late reply does not judge a later grid", () => {
  edit(1, 1, "lots");
  tab.channel.receive(reply(1, [], { verdict: { summary: "Not a number.", problems: {} } }));
  tab.channel.receive(reply(0));
  assert.equal(tab.workspace.parts.grid.isSound, false);
  tab.channel.receive(reply(1, [change(1, { grid: gridOf([7]) })]));
  tab.channel.receive(reply(1, [], { verdict: { summary: "Not a number.", problems: {} } }));
  assert.equal(tab.workspace.parts.grid.isSound, true);
});

test("where both change a part, the server's change comes last and Undo has the other", () => {
  edit(1, 1, "9");
  tab.channel.receive(reply(1, [change(1, { grid: gridOf([7]) })]));
  assert.deepEqual([tab.drawnGrid()[1], tab.channel.pending], [["Person 1", "7"], false]);
  tab.workspace.undo();
  assert.deepEqual(tab.drawnGrid()[1], ["Person 1", "9", "2"]);
});

test("a new session gets everything, with the last valid grid and any open request", () => {
  edit(1, 1, "lots");
  tab.channel.receive(reply(1, [], { verdict: { summary: "Not a number.", problems: {} } }));
  tab.channel.request("save");
  tab.channel.receive(reply(0, [], { session: "second" }));
  const update = tab.posted.at(-1);
  assert.deepEqual([update.session, update.parts.negative, update.requests.length], ["second", false, 1]);
  assert.deepEqual(rowsSent(update), ["lots\t2", "3\t4", "5\t6"]);
  assert.deepEqual(update.fallbacks, [{ origin: "typed", rows: [{ id: 0, name: "Person 1", cells: "1\t2" }, 1, 2] }]);
});

test("a large message, of either side, is replaced by a small one", () => {
  tab.channel.receive(reply(0, [{ number: 1, kind: "file", name: "a", text: "x".repeat(1e5) }]));
  assert.equal(tab.posted.at(-1).seen, 1);
  tab.channel.request("paste", "x".repeat(1e5));
  tab.channel.receive(reply(2, [], { told: 1 }));
  assert.deepEqual(tab.posted.at(-1), { session: "first", number: 3, seen: 1, parts: {}, fallbacks: [], requests: [] });
});
