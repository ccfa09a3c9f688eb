import assert from "node:assert/strict";
import { mock, test } from "node:test";
import { gridOf, storageAtRest, Tab } from "./tab.js";

mock.timers.enable({ apis: ["setTimeout"] });
const OPENING = { parts: { grid: gridOf([1, 2], [3, 4]) } };

async function withStoredWork(damage) {
  const first = new Tab();
  await first.open(OPENING);
  first.typeIn(1, 0, "Pia");
  await storageAtRest();
  const { store, id } = first.workspace;
  const values = await store.read("values", id);
  damage(values);
  await store.write(id, { values });
  const second = new Tab(first.indexedDB);
  await second.open(OPENING);
  return { second, values, stored: () => store.read("values", id) };
}

test("a new tab starts from a copy of the latest work", async () => {
  const { second, values, stored } = await withStoredWork(() => {});
  assert.equal(second.drawnGrid()[1][0], "Pia");
  second.typeIn(1, 0, "Zed");
  await storageAtRest();
  assert.deepEqual(await stored(), values);
});

for (const [words, damage] of [
  ["damaged or too large", (value) => Object.assign(value.grid, { rows: 7 })],
  ["newer Chores Lab", (value) => Object.assign(value, { format_version: 9 })],
]) {
  test(`stored work that is refused as “${words}” is left as it is, and typing goes on`, async () => {
    const { second, values, stored } = await withStoredWork(damage);
    assert.match(document.querySelector(".cl-warning").textContent, new RegExp(words));
    second.typeIn(1, 0, "Zed");
    second.channel.flush();
    await storageAtRest();
    assert.equal(second.posted.at(-1).parts.grid.rows[0].name, "Zed");
    assert.deepEqual(await stored(), values);
  });
}

test("storage that is blocked says so, and the file of work has the typing", async () => {
  const tab = new Tab({ open: () => assert.fail(new DOMException("", "SecurityError")) });
  await tab.open(OPENING);
  tab.typeIn(1, 1, "soon");
  await storageAtRest();
  assert.match(document.querySelector("[role=alert]").textContent, /storage is blocked/);
  const { grid, sound } = JSON.parse(tab.workspace.file());
  assert.deepEqual([grid.rows[0].cells, sound.rows[0].cells], ["soon\t2", "1\t2"]);
});
