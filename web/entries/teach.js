// @ts-nocheck
// The entry point of the teacher's page when the classroom runs alone, at /teach#TOKEN.

import { kept } from "../classroom/api.js";
import { ownBase } from "../classroom/parts.js";
import { mountProjector } from "../classroom/projector.js";
import { el, embeddedData } from "../common/dom.js";
import { saveFile } from "../common/download.js";
import { listenToKeys } from "../common/keys.js";
import { present, presenting } from "../common/presenting.js";

const TOKEN_KEY = "chores-teacher-token";

function startTeaching() {
  const root = document.querySelector("main");
  const token = location.hash.slice(1) || kept.read(TOKEN_KEY);
  kept.write(TOKEN_KEY, token);
  // The address bar is on the projector too.
  history.replaceState(null, "", location.pathname);
  addEventListener("hashchange", () => location.reload());
  listenToKeys(root, { f: () => present(!presenting()) });
  const stop = mountProjector(
    root,
    { base: ownBase(), token },
    {
      terms: embeddedData().terms,
      openLabel: "Save",
      openHousehold: (file, number) => saveFile(`household-${number}.csv`, file),
      onTrouble() {},
      onEnd(message) {
        stop();
        root.replaceChildren(
          el("h1", "", token ? message : "Open the teacher's link that chores-lab classroom printed."),
        );
      },
    },
  );
}

startTeaching();
