// @ts-nocheck
// This tab's workspace: the one copy that counts, stored after every change.

import { History } from "./history.js";
import { WorkspaceStore } from "./storage.js";
import { historyFrom, lineOf, ownParts, randomId, recordOf, stampOf } from "./stored.js";

const TAB_KEY = "chores-lab-tab";
const HISTORY_DELAY_MILLISECONDS = 400;
export const STAMP_PARAMETER = "work";
const TOO_LARGE =
  "This is not the table that you were sent, which was too large for a link. Ask for its full result (JSON), and upload that.";

function tabMemory(value) {
  try {
    if (value) sessionStorage.setItem(TAB_KEY, JSON.stringify(value));
    return JSON.parse(sessionStorage.getItem(TAB_KEY)) ?? {};
  } catch {
    return {};
  }
}

// It announces "change" after each change, "replace" when all parts are new, and "status".
export class Workspace extends EventTarget {
  store = new WorkspaceStore();
  id = randomId();
  history = null;
  stamp = null;
  // What the server last said about the grid, and a warning about storage.
  verdict = {};
  warning = "";
  forgotten = false;
  #writing = false;
  #behind = false;
  #stored = false;
  #timer = null;
  #tabs = window.BroadcastChannel && new BroadcastChannel(TAB_KEY);

  constructor(format, cookie) {
    super();
    Object.assign(this, { format, cookie });
    if (this.#tabs) this.#tabs.onmessage = () => this.#restart();
    // A duplicated tab inherits this tab's memory, but not the mark that it was left.
    addEventListener("pagehide", () => {
      if (this.#stored) this.#storeHistory();
      tabMemory({ id: this.id, left: true });
    });
    addEventListener("pageshow", () => this.history && tabMemory({ id: this.id }));
  }

  /** @returns {import("./messages.js").Parts} */
  get parts() {
    return this.history.parts;
  }

  get fallbacks() {
    return this.history.fallbacks;
  }

  // Resolves to whether the server's opening was taken.
  async open(opening) {
    const tab = tabMemory();
    const address = new URLSearchParams(location.search);
    let lacksItsTable = address.has("large");
    try {
      const lines = await this.store.lines();
      const own = lines.find((line) => line.id === tab.id);
      const returning = performance.getEntriesByType("navigation")[0]?.type !== "navigate";
      const addressed = [own, ...lines].find((line) => line && line.stamp === address.get(STAMP_PARAMETER));
      const meant = (returning && own) || ((opening.isLink || lacksItsTable) && addressed);
      const line = meant || (!opening.isLink && (own ?? lines[0]));
      lacksItsTable &&= !meant;
      if (line) await this.#load(line, line === own && tab.left);
    } catch (error) {
      this.#warnOfStorage(error);
    }
    if (lacksItsTable) this.warning = TOO_LARGE;
    const fresh = !this.history;
    if (fresh) {
      this.history = new History(ownParts(opening.parts));
      this.parts.grid.isSound = true;
      this.stamp = stampOf(this.parts);
      if (opening.isLink) this.#store();
    }
    tabMemory({ id: this.id });
    this.#announce("status");
    return fresh;
  }

  async #load(line, inPlace) {
    const [record, steps] = await Promise.all(["values", "histories"].map((name) => this.store.read(name, line.id)));
    try {
      this.history = historyFrom(record, steps, line.stamp, this.format);
    } catch (error) {
      this.warning = `Your stored work could not be opened, and was left as it is. ${error.message}`;
      return;
    }
    this.stamp = String(line.stamp);
    this.id = inPlace ? line.id : randomId();
    this.#stored = inPlace;
    this.#store();
  }

  async openRecent(line) {
    await this.#storeHistory();
    await this.#load(line, false);
    tabMemory({ id: this.id });
    this.#announce("replace");
  }

  async recent() {
    const lines = await this.store.lines().catch(() => []);
    return lines.filter((line, k) => line.stamp !== this.stamp && lines.findIndex((l) => l.stamp === line.stamp) === k);
  }

  // `typing` marks a cell that is still being typed in: it is stored, but not yet sent.
  change(label, parts, { group = null, typing = false, fromServer = false } = {}) {
    const { origin } = this.parts.grid;
    if (parts.grid && this.warning === TOO_LARGE) this.warning = "";
    if (parts.grid && parts.grid.origin !== origin && origin !== "example") this.#keepUnderRecent();
    this.#stepping(() => this.history.change(label, parts, group), { typing, fromServer });
  }

  changeFromServer(label, parts) {
    this.change(label, parts, { fromServer: true });
  }

  cancel(group) {
    this.#stepping(() => this.history.cancel(group));
  }

  undo() {
    return this.#stepping(() => this.history.undo());
  }

  redo() {
    return this.#stepping(() => this.history.redo());
  }

  #stepping(step, detail = {}) {
    const before = this.parts;
    const outcome = step();
    const names = Object.keys(this.parts).filter((name) => this.parts[name] !== before[name]);
    if (names.length) {
      this.stamp = stampOf(this.parts);
      this.#store();
      this.#announce("change", { ...detail, names });
    }
    return outcome;
  }

  judge(grid, verdict) {
    const learnt = !verdict.summary && !grid.isSound;
    grid.isSound = !verdict.summary;
    this.verdict = { ...verdict, grid };
    if (learnt && this.#stored) this.#store();
    this.#announce("status");
  }

  // Asks the server for something, after it has heard of every change so far.
  request(kind, text = "") {
    this.#announce("request", { kind, text });
  }

  // A cell has been typed in full.
  settle() {
    this.#announce("settle");
  }

  flush() {
    this.#announce("flush");
  }

  file() {
    return JSON.stringify(recordOf(this.history, this.format));
  }

  async forget() {
    this.#stored = this.#behind = false;
    clearTimeout(this.#timer);
    await this.store.clear().catch((error) => this.#warnOfStorage(error));
    this.#tabs?.postMessage("forgotten");
    this.#restart();
  }

  // A fresh page also ends the server's session, with its uploads and results.
  #restart() {
    this.#stored = this.#behind = false;
    this.forgotten = true;
    this.#setCookie(0);
    this.store
      .clear()
      .catch(() => {})
      .then(() => location.replace(location.pathname));
  }

  #setCookie(seconds) {
    // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API needs HTTPS.
    document.cookie = `${this.cookie}=1; path=/; max-age=${seconds}; samesite=lax`;
  }

  #entries(id) {
    return { lines: lineOf(id, this.stamp, this.parts), values: recordOf(this.history, this.format) };
  }

  // A table that another replaces goes under Recent, where it outlasts the undo history.
  #keepUnderRecent() {
    const id = randomId();
    if (this.parts.grid.rows.length) this.store.write(id, this.#entries(id)).catch(() => {});
    this.store.prune().catch(() => {});
  }

  async #store() {
    this.#behind = !this.forgotten;
    if (this.#writing) return;
    this.#writing = true;
    while (this.#behind) {
      this.#behind = false;
      try {
        await this.#storeValue();
      } catch (error) {
        this.#warnOfStorage(error);
      }
    }
    this.#writing = false;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#storeHistory(), HISTORY_DELAY_MILLISECONDS);
  }

  async #storeValue() {
    const write = () => this.store.write(this.id, this.#entries(this.id));
    // When space runs out, the undo history gives way to the work itself.
    await write().catch(() => this.store.remove([this.id], ["histories"]).then(write));
    if (this.forgotten) return;
    this.#setCookie(400 * 24 * 3600);
    if (!this.#stored) this.store.prune().catch(() => {});
    this.#stored = true;
    if (this.storageFailed) {
      Object.assign(this, { storageFailed: false, warning: "" });
      this.#announce("status");
    }
  }

  async #storeHistory() {
    if (!this.#stored || this.forgotten) return;
    await this.store.write(this.id, { histories: { ...this.history, stamp: this.stamp } }).catch(() => {});
  }

  #warnOfStorage(error) {
    const cause = error?.name === "QuotaExceededError" ? "full" : "blocked";
    this.storageFailed = true;
    this.warning = `This browser's storage is ${cause}, so your work lasts only while this tab is open.`;
    this.#announce("status");
  }

  #announce(type, detail = {}) {
    this.dispatchEvent(new CustomEvent(type, { detail }));
  }
}
