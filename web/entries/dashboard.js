// The dashboard's components, by the names that pages/shared/components.py mounts.

import { mountReassign } from "../board/reassign.js";
import { mountClassPage } from "../classroom/class_page.js";
import { mountLecture } from "../course/lecture.js";
import { mountAnswer } from "../editor/answer.js";
import { mountEditor } from "../editor/component.js";
import { mountLanes } from "../editor/lanes.js";
import { mountSheet } from "../editor/sheet.js";
import { mountPlayer } from "../player/component.js";
import { mountChanges, mountSync, mountUpload, tab } from "../sync/component.js";

// A tab that outlives an upgrade of the server keeps the code that it started with.
window.choresLab ??= {
  components: {
    answer: mountAnswer,
    changes: mountChanges,
    class: mountClassPage,
    editor: mountEditor,
    lanes: mountLanes,
    lecture: mountLecture,
    player: mountPlayer,
    reassign: mountReassign,
    sheet: mountSheet,
    sync: mountSync,
    upload: mountUpload,
  },
  tab,
};
