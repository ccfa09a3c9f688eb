// The dashboard's components, by the names that pages/shared/components.py mounts.

import { mountReassign } from "../board/reassign.js";
import { mountClassPage } from "../classroom/class_page.js";
import { mountLecture } from "../course/lecture.js";
import { mountAnswer } from "../editor/answer.js";
import { mountEditor } from "../editor/component.js";
import { mountSheet } from "../editor/sheet.js";
import { mountPlayer } from "../player/component.js";
import { mountSync, mountUpload, tab } from "../sync/component.js";

// A tab that outlives an upgrade of the server keeps the code that it started with.
window.choresLab ??= {
  components: {
    answer: mountAnswer,
    class: mountClassPage,
    editor: mountEditor,
    lecture: mountLecture,
    player: mountPlayer,
    reassign: mountReassign,
    sheet: mountSheet,
    sync: mountSync,
    upload: mountUpload,
  },
  tab,
};
