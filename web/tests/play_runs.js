// For tests/views/test_bag_player.py: plays each run on standard input, and prints every step.

import { json } from "node:stream/consumers";
import { CAPTIONS } from "../player/bags_captions.js";
import { rowsOf } from "../player/bags_rows.js";
import { createRun } from "../player/bags_run.js";

const played = (await json(process.stdin)).map(createRun).map((run) =>
  Array.from({ length: run.length }, (_, step) => {
    const [scene, place] = [run.sceneAt(step), run.placeOf(step)];
    return {
      kind: scene.kind,
      caption: CAPTIONS[scene.kind](run, scene),
      place,
      linksBack: run.stepAt({ step: 0, scene: "", ...place }) === step,
      rows: rowsOf(run, scene).map(({ blocks, out }) => ({ blocks: blocks.map(({ name }) => name), out: !!out })),
      ids: rowsOf(run, scene).flatMap(({ blocks }) => blocks.map(({ id }) => id)),
    };
  }),
);
console.log(JSON.stringify(played));
