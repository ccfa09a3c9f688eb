// Lets Python drive a Tab. Each line in is the path of a member and its arguments; each line out has
// its value, and the updates that the tab posted meanwhile. Time passes only by `tick`.

import { createInterface } from "node:readline";
import { mock } from "node:test";
import { Tab } from "./tab.js";

mock.timers.enable({ apis: ["setTimeout"] });
const tab = Object.assign(new Tab(), { tick: (milliseconds) => mock.timers.tick(milliseconds) });

for await (const line of createInterface({ input: process.stdin })) {
  const [path, ...given] = JSON.parse(line);
  const names = path.split(".");
  const last = names.pop();
  const owner = names.reduce((object, name) => object[name], tab);
  const value = typeof owner[last] === "function" ? await owner[last](...given) : owner[last];
  console.log(JSON.stringify({ value: value ?? null, posted: tab.posted.splice(0) }));
}
