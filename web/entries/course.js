// @ts-nocheck
// The entry point of the static course. It stays on one page, so that full screen lasts.

import { embeddedData } from "../common/dom.js";
import { present, TURN_EVENT } from "../common/presenting.js";
import { expectArrival } from "../player/memory.js";
import { mount } from "../player/mount.js";

function startCourse({ lessons, terms }) {
  const [root, contents, menu] = [".cl-player", ".cl-contents", "select"].map((own) => document.querySelector(own));
  let [lesson, player] = [null, null];

  function show() {
    lesson = lessons.find((own) => own.story === new URLSearchParams(location.search).get("lesson"));
    player?.destroy();
    [root.hidden, contents.hidden, menu.value] = [!lesson, Boolean(lesson), lesson?.story ?? ""];
    menu.hidden = !lesson;
    document.title = lesson ? `${lesson.question} · Chores Lab` : "Chores Lab";
    player = lesson && mount(root, { ...lesson, terms, name: "lesson", link: {} }, null, () => {});
    if (!lesson) present(false);
  }

  function open(name, direction) {
    expectArrival(name, direction);
    history.pushState(null, "", `?lesson=${name}`);
    show();
    scrollTo(0, 0);
  }

  addEventListener("popstate", show);
  addEventListener(TURN_EVENT, ({ detail: { direction } }) => {
    const next = lessons[lessons.indexOf(lesson) + direction];
    if (next) open(next.story, direction);
  });
  menu.addEventListener("change", () => {
    open(menu.value, 1);
    menu.blur();
  });
  show();
}

startCourse(embeddedData());
