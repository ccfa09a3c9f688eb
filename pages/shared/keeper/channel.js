// Keeps the server's copy of the workspace up to date. pages/shared/state.py is the other end.

import { saveFile } from "views/player/download.js";
import { isFull } from "./history.js";
import { ownParts, sizeOf } from "./stored.js";
import { Wire } from "./wire.js";

// A pause in typing. Sending a large table would hold up the next keystroke, so that waits longer.
const PAUSE_MILLISECONDS = 150;
const CELLS_PER_MILLISECOND = 500;
const RETRY_MILLISECONDS = 3000;
// Each side repeats its last message with every page run, so a large one is soon replaced.
const LARGE_MESSAGE = 20000;

// chores_core/workspace/known_rows.py puts them back.
function withoutKnownRows(grid, base) {
  const places = new Map(base.rows.map((row, place) => [row.id, place]));
  const shortened = (row) => {
    const known = base.rows[places.get(row.id)];
    return known?.name === row.name && known.cells === row.cells ? places.get(row.id) : row;
  };
  return { ...grid, rows: grid.rows.map(shortened) };
}

export class Channel {
  #session = null;
  #number = 0;
  #seen = 0;
  #saved = 0;
  // For each part that the server may lack, the number of the first message that has it.
  #unheard = new Map();
  #requests = [];
  #gridsSent = new Map();
  #serversGrid = null;
  // A grid that the server remembers by name: its rows need not be sent again.
  #base = null;
  #mustSpeak = false;
  #timer = null;
  #retry = null;

  constructor(workspace) {
    this.workspace = workspace;
    const flushSoon = () => {
      clearTimeout(this.#timer);
      const { rows, chores } = workspace.parts.grid;
      this.#timer = setTimeout(
        () => this.flush(),
        PAUSE_MILLISECONDS + (rows.length * chores.length) / CELLS_PER_MILLISECOND,
      );
    };
    workspace.addEventListener("change", ({ detail }) => {
      if (detail.fromServer) return;
      this.#note(detail.names);
      clearTimeout(this.#timer);
      if (!detail.typing) flushSoon();
    });
    workspace.addEventListener("settle", flushSoon);
    workspace.addEventListener("replace", () => this.#sendAll());
    workspace.addEventListener("flush", () => this.flush());
    workspace.addEventListener("request", ({ detail }) => {
      this.#requests.push({ ...detail, number: this.#number + 1 });
      this.#send();
    });
    // Whatever is clicked elsewhere must find the server up to date.
    addEventListener("pointerdown", (event) => event.target.closest?.(".cl-grid") || this.flush(), true);
    this.wire = new Wire(
      () => this.flush(),
      () => this.#send(),
    );
  }

  get pending() {
    return this.#unheard.size + this.#requests.length > 0;
  }

  flush() {
    if ([...this.#unheard.values()].some((number) => number > this.#number)) this.#send();
  }

  // `agreed` says that the workspace is the very one that this session opened on.
  receive(data, post, agreed) {
    this.wire.heardFrom(data.page, post);
    if (data.session !== this.#session) {
      this.#session = data.session;
      this.#seen = 0;
      this.#base = null;
      this.#serversGrid = agreed ? this.workspace.parts.grid : null;
      this.#gridsSent.clear();
      if (!agreed) this.#note(Object.keys(this.workspace.parts));
      this.#mustSpeak = !agreed || data.waiting;
    }
    this.#confirm(data.heard);
    const changes = data.changes.filter((change) => change.number > this.#seen);
    for (const change of changes) this.#apply(change);
    if (this.#serversGrid) this.workspace.judge(this.#serversGrid, data.verdict);
    if (data.file?.number > this.#saved) {
      this.#saved = data.file.number;
      saveFile(data.file.name, data.file.text, "text/csv");
      this.#mustSpeak = true;
    }
    const heavy = changes.length > 0 && JSON.stringify(data.changes).length > LARGE_MESSAGE;
    if (this.#mustSpeak || heavy || (this.lastWasLarge && !this.pending)) this.#send();
  }

  #confirm(heard) {
    for (const [name, number] of this.#unheard) if (number <= heard) this.#unheard.delete(name);
    this.#requests = this.#requests.filter((request) => request.number > heard);
    for (const [number, grid] of this.#gridsSent) {
      if (number > heard) continue;
      this.#serversGrid = grid;
      if (number === heard) this.#base = { name: `message ${number}`, grid };
      this.#gridsSent.delete(number);
    }
    if (heard >= this.#number) clearTimeout(this.#retry);
  }

  #apply({ number, label, parts }) {
    this.#seen = number;
    if (parts.grid) {
      // A grid that becomes the table in use changes "sound" too, to nothing.
      if ("sound" in parts) parts.grid.isSound = parts.sound === null;
      this.#serversGrid = parts.grid;
      this.#base = { name: `change ${number}`, grid: parts.grid };
      this.#gridsSent.clear();
    }
    for (const name of Object.keys(parts)) this.#unheard.delete(name);
    this.workspace.change(label, ownParts(parts), { fromServer: true });
  }

  #note(names) {
    for (const name of names) this.#unheard.set(name, this.#number + 1);
  }

  #sendAll() {
    this.#note(Object.keys(this.workspace.parts));
    this.#send();
  }

  #send() {
    const { parts: all, history } = this.workspace;
    const parts = Object.fromEntries([...this.#unheard.keys()].map((name) => [name, all[name]]));
    this.#number++;
    if (parts.grid) {
      // In case this grid has faults: the last finished ones, unless the server has them.
      const { lastSound, likelySound } = history;
      const had = [parts.grid, this.#serversGrid, ...this.#gridsSent.values()];
      const guess =
        (isFull(parts.grid) && sizeOf(parts.grid) > LARGE_MESSAGE) || had.includes(likelySound) ? null : likelySound;
      Object.assign(parts, { likely: guess, sound: had.includes(lastSound) ? null : lastSound });
      this.#gridsSent.set(this.#number, parts.grid);
    }
    const base = parts.grid && sizeOf(parts.grid) > LARGE_MESSAGE ? this.#base : null;
    if (base) parts.grid = withoutKnownRows(parts.grid, base.grid);
    const rows = (parts.grid?.rows ?? []).map((row) => row.cells);
    const texts = [...rows, parts.sweep?.rows ?? "", ...this.#requests.map((request) => request.text)];
    this.lastWasLarge = texts.join("").length > 10 * LARGE_MESSAGE;
    this.#mustSpeak = false;
    clearTimeout(this.#timer);
    clearTimeout(this.#retry);
    // A message sent while the connection is down vanishes, even if the session then resumes.
    this.#retry = setTimeout(() => this.#sendAgain(), RETRY_MILLISECONDS * (this.lastWasLarge ? 5 : 1));
    this.wire.post({
      session: this.#session,
      number: this.#number,
      seen: this.#seen,
      parts,
      base: base?.name,
      requests: this.#requests,
    });
  }

  #sendAgain() {
    if (!this.pending) return;
    this.#base = null;
    this.#send();
  }
}
