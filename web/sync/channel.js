// The browser's end of the workspace's sync. It knows nothing of pages or of Streamlit, and expects
// that any message may be lost, late or repeated. chores_core/workspace/channel.py is the other end.

import { patchOf } from "./messages.js";

/** @import { Change, Download, Grid, Parts, Reply, Request, Update, Verdict } from "./messages.js" */

const RETRY_MILLISECONDS = 3000;
// Each side repeats its last message with every run of a page, so a large one is soon replaced.
const LARGE_MESSAGE_CHARACTERS = 50000;

/**
 * @typedef {object} SyncedWorkspace
 * @property {Parts} parts
 * @property {Grid[]} fallbacks The grids to use, newest first, if the present one has faults.
 * @property {(label: string | null, parts: Partial<Parts>) => void} changeFromServer
 * @property {(grid: Grid, verdict: Verdict) => void} judge
 */

/** @param {unknown} message */
function isLarge(message) {
  return JSON.stringify(message).length > LARGE_MESSAGE_CHARACTERS;
}

export class Channel {
  session = "";
  #sent = 0;
  #seen = 0;
  /**
   * What the server may hold: the parts as of the last update that it confirmed, and of each since.
   * @type {{number: number, parts: Partial<Parts>}[]}
   */
  #possible = [];
  /** @type {Request[]} */
  #requests = [];
  #lastWasLarge = false;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #retry;

  /**
   * @param {SyncedWorkspace} workspace
   * @param {(update: Update) => void} post
   * @param {(download: Download) => void} save
   */
  constructor(workspace, post, save) {
    this.workspace = workspace;
    this.post = post;
    this.save = save;
  }

  /** Whether the server may still lack something. */
  get pending() {
    return this.#partsDifferingFrom(this.#possible).length + this.#requests.length > 0;
  }

  /**
   * Starts on a session that opened on these very parts, so that they need not be sent.
   * @param {string} session
   * @param {Partial<Parts>} parts
   */
  begin(session, parts) {
    this.session = session;
    this.#seen = 0;
    this.#possible = [{ number: 0, parts }];
  }

  /** Sends what has changed since the last update, if anything has. */
  flush() {
    if (this.#partsDifferingFrom(this.#possible.slice(-1)).length) this.send();
  }

  /**
   * The server acts on it once, after every change made so far.
   * @param {Request["kind"]} kind
   */
  request(kind, text = "", name = "") {
    this.#requests.push({ number: this.#sent + 1, kind, text, name });
    this.send();
  }

  send() {
    const { parts: all, fallbacks } = this.workspace;
    const parts = Object.fromEntries(this.#partsDifferingFrom(this.#possible).map((name) => [name, all[name]]));
    const bases = this.#possible.map((state) => state.parts.grid);
    if (parts.grid) parts.grid = patchOf(all.grid, bases);
    /** @type {Update} */
    const update = {
      session: this.session,
      number: ++this.#sent,
      seen: this.#seen,
      parts,
      fallbacks: parts.grid ? fallbacks.map((grid) => patchOf(grid, [all.grid])) : [],
      requests: [...this.#requests],
    };
    this.#possible.push({ number: update.number, parts: all });
    this.#lastWasLarge = isLarge(update);
    clearTimeout(this.#retry);
    this.#retry = setTimeout(() => this.pending && this.send(), RETRY_MILLISECONDS * (this.#lastWasLarge ? 5 : 1));
    this.post(update);
  }

  /** @param {Reply} reply */
  receive({ session, heard, told, events, verdict }) {
    const isNewSession = session !== this.session;
    if (isNewSession) this.begin(session, {});
    if (heard < this.#possible[0].number || told < this.#seen) return;
    this.#possible = this.#possible.filter(({ number }) => number >= heard);
    this.#requests = this.#requests.filter(({ number }) => number > heard);
    const news = events.filter(({ number }) => number > this.#seen);
    for (const event of news) {
      this.#seen = event.number;
      if (event.kind === "file") this.save(event);
      else this.#apply(event);
    }
    const judged = this.#possible[0].parts.grid;
    if (judged) this.workspace.judge(judged, verdict);
    if (isNewSession || isLarge(news) || (this.#lastWasLarge && !this.pending)) this.send();
  }

  /**
   * The server ignores these parts in every update sent before now, so it is sure to hold them.
   * @param {Change} change
   */
  #apply({ label, parts }) {
    for (const state of this.#possible) state.parts = { ...state.parts, ...parts };
    this.workspace.changeFromServer(label, parts);
  }

  /** @param {{parts: Partial<Parts>}[]} states */
  #partsDifferingFrom(states) {
    const { parts } = this.workspace;
    return Object.keys(parts).filter((name) => states.some((state) => state.parts[name] !== parts[name]));
  }
}
