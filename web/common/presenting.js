// @ts-nocheck
// Presenting takes the whole document into full screen, so that it outlasts a change of page.

const PRESENTING_CLASS = "cl-presenting";
export const PRESENTING_EVENT = "chores-presenting";
// Sent, with a direction of ±1 and the stop that it is from, when a step goes past either end of what is on the page.
export const TURN_EVENT = "chores-turn";

export function presenting() {
  return document.documentElement.classList.contains(PRESENTING_CLASS);
}

export function present(on) {
  if (on === presenting()) return;
  const page = document.documentElement;
  page.classList.toggle(PRESENTING_CLASS, on);
  page.onfullscreenchange = () => document.fullscreenElement || present(false);
  if (on) page.requestFullscreen?.().catch(() => {});
  else if (document.fullscreenElement) document.exitFullscreen();
  dispatchEvent(new Event(PRESENTING_EVENT));
}

export function turnPage(direction, from) {
  dispatchEvent(new CustomEvent(TURN_EVENT, { detail: { direction, from } }));
}

// Sent with the name of a page to go to.
export const OPEN_EVENT = "chores-open";

// In the dashboard, whoever turns the pages says here what comes after a stop.
export const route = { titleAfter: null };
