// The entry point of the teacher's page when the classroom runs alone, at /teach#TOKEN.

import { saveFile } from "views/player/download.js";
import { listenToKeys } from "views/player/keys.js";
import { present, presenting } from "views/player/presenting.js";
import { el } from "views/player/tools.js";
import { kept } from "./api.js";
import { ownBase } from "./parts.js";
import { mountProjector } from "./projector.js";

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
      terms: window.choresClass.terms,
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
