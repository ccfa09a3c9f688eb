// @ts-nocheck
// Turns from stop to stop. While presenting, a trail of the stops takes the place of the header.

import { button, el } from "../common/dom.js";
import { listenToKeys } from "../common/keys.js";
import { OPEN_EVENT, PRESENTING_EVENT, present, presenting, route, TURN_EVENT } from "../common/presenting.js";
import { explainTerms } from "../common/terms.js";
import { expectArrival } from "../player/memory.js";
import { tab } from "../sync/component.js";

const POLL_MILLISECONDS = 50;
const RETRY_MILLISECONDS = 2000;
const MOST_TRIES = 5;

class Lecture {
  #timer = null;

  constructor() {
    // The last stop's player lingers for a moment after the page has turned.
    addEventListener(TURN_EVENT, ({ detail }) => detail.from === this.data.here && this.turn(detail.direction));
    addEventListener(PRESENTING_EVENT, () => {
      this.lecturing = !this.data.story.slice(1).some((stop) => stop.name === this.data.here);
      this.draw();
    });
    route.titleAfter = (name) => name === this.data.here && this.#neighbour(1)?.title;
    addEventListener(OPEN_EVENT, ({ detail }) => this.go({ name: detail }, 1));
    // Outside a presentation, PageDown still scrolls a page that has no steps.
    const turning = (direction, always) => () => (always || presenting()) && !this.stop?.steps && this.turn(direction);
    listenToKeys(document.body, {
      PageDown: turning(1),
      ArrowRight: turning(1, true),
      PageUp: turning(-1),
      ArrowLeft: turning(-1, true),
      f: () => present(!presenting()),
      Escape: () => presenting() && present(false),
    });
    explainTerms();
  }

  get stop() {
    return this.stops.find((stop) => stop.name === this.data.here);
  }

  // Outside a presentation, a lesson leads to lessons, and a main page to the main pages.
  get stops() {
    const { stops, story, here } = this.data;
    if (presenting()) return this.lecturing ? stops : story;
    return story.some((stop) => stop.name === here) ? story : stops.filter((stop) => stop.page === "lessons");
  }

  #neighbour(direction) {
    return this.stop && this.stops[this.stops.indexOf(this.stop) + direction];
  }

  hear(data, host, send) {
    const changed = host !== this.host || data.here !== this.data.here;
    if (data.here !== this.data?.here) clearTimeout(this.#timer);
    Object.assign(this, { data, host, send });
    if (changed) this.draw();
  }

  turn(direction) {
    const next = this.#neighbour(direction);
    if (next) this.go(next, direction);
    return Boolean(next);
  }

  go(stop, direction) {
    expectArrival(stop.name, direction);
    // An edit that is still being typed or sent goes first.
    document.activeElement?.blur();
    tab.sync?.channel.flush();
    this.#ask(stop.name, MOST_TRIES);
  }

  // Streamlit drops a request that another overtakes, so it is repeated until the page changes.
  #ask(name, tries) {
    clearTimeout(this.#timer);
    const busy = tab.sync?.channel.pending;
    if (!busy) this.send(name);
    const [left, wait] = busy ? [tries, POLL_MILLISECONDS] : [tries - 1, RETRY_MILLISECONDS];
    if (left) this.#timer = setTimeout(() => this.#ask(name, left), wait);
  }

  #changeRoute() {
    this.lecturing = !this.lecturing;
    this.draw();
    if (!this.stop) this.go(this.stops[0], 1);
  }

  draw() {
    const [{ stops }, { planned }] = [this, this.data];
    if (!presenting()) {
      return this.host.replaceChildren(button("Full screen", "Full screen (F)", () => present(true), "cl-enter"));
    }
    const shown = stops.indexOf(this.stop) < planned ? stops.slice(0, planned) : stops.slice(planned - 1);
    const links = shown.map((stop) => {
      const link = button(stop.title, `Go to ${stop.title}`, () => stop === this.stop || this.go(stop, 1));
      link.ariaCurrent = stop === this.stop;
      return link;
    });
    const other = this.lecturing ? "Main pages" : "Lecture";
    const change = button(`⇄ ${other}`, `Switch to the ${other.toLowerCase()}`, () => this.#changeRoute());
    const exit = button("✕", "Leave full screen (Esc)", () => present(false));
    const trail = Object.assign(el("nav", "cl-trail", el("span", "", ...links), change, exit), {
      ariaLabel: "The lecture",
    });
    this.host.replaceChildren(trail);
    trail.querySelector("[aria-current=true]")?.scrollIntoView({ block: "nearest", inline: "center" });
  }
}

let lecture = null;

export function mountLecture(root, { data, setTriggerValue }) {
  lecture ??= new Lecture();
  lecture.hear(data, root, (name) => setTriggerValue("event", name));
}
