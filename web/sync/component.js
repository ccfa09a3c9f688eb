// The component on every page that opens this tab's workspace, and joins its channel to Streamlit.

import { saveFile } from "../common/download.js";
import { Outbox, watchConnection } from "../common/streamlit.js";
import { fileSender, listenForDrops, uploadButton } from "../editor/upload.js";
import { fetchPlotly, loadPlotly } from "../player/plotly_library.js";
import { Bar } from "./bar.js";
import { Channel } from "./channel.js";
import { STAMP_PARAMETER, Workspace } from "./workspace.js";

/**
 * pages/shared/sync.py writes it.
 * @typedef {object} SyncData
 * @property {import("./messages.js").Reply} reply
 * @property {{parts: object, isLink: boolean} | null} opening What the session opened on.
 * @property {boolean} waiting Whether the page waits for the browser's first update.
 * @property {{format: string, format_version: number}} format
 * @property {string} cookie
 * @property {Record<string, string>} address
 * @property {string[]} linkParameters
 * @property {string} page
 * @property {number} mostBytes Of a file.
 * @property {string} plotly
 * @property {boolean} charts
 */

// A pause in typing. The server takes longer over a large table, so that waits for a longer one.
const PAUSE_MILLISECONDS = 120;
const CELLS_PER_MILLISECOND = 500;
const LOOK_MILLISECONDS = 500;
const NO_OPENING = { parts: { grid: { origin: "example", chores: [], choreIds: [], rows: [] } } };

class Sync {
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #pause;

  /**
   * @param {Workspace} workspace
   * @param {SyncData} data
   * @param {HTMLElement} root
   */
  constructor(workspace, data, root) {
    this.workspace = workspace;
    this.data = data;
    this.root = root;
    this.bar = new Bar(workspace);
    this.outbox = new Outbox(() => this.channel.flush());
    /** @type {Channel} */
    this.channel = new Channel(
      workspace,
      (update) => this.outbox.post(update),
      ({ name, text }) => saveFile(name, text, "text/csv"),
    );
    this.sendFile = fileSender(this.channel, data.mostBytes, (problem) => this.bar.say(problem));
    listenForDrops(this.sendFile);
    this.#sendWhenDue();
    // Streamlit announces neither a change of theme nor its own changes to the address.
    setInterval(() => this.#look(), LOOK_MILLISECONDS);
  }

  /**
   * @param {HTMLElement} root
   * @param {import("../common/streamlit.js").Component<SyncData>} component
   */
  hear(root, { data, setStateValue }) {
    this.data = data;
    this.root = root;
    this.outbox.heardFrom(data.page, (update) => setStateValue("update", update));
    this.channel.receive(data.reply);
    this.#look();
    // While the server works on a page with charts, the browser gets ready to draw them.
    if (data.charts) loadPlotly(data.plotly).catch(() => {});
    else fetchPlotly(data.plotly);
  }

  /** @param {Pick<SyncData, "reply" | "address">} changes What the page changed after this was mounted. */
  hearOf(changes) {
    const { session, heard, told } = this.data.reply;
    const { reply } = changes;
    if (reply.session !== session || reply.heard < heard || reply.told <= told) return;
    this.data = { ...this.data, ...changes };
    this.channel.receive(reply);
    this.#look();
  }

  #sendWhenDue() {
    const { workspace, channel } = this;
    const flushAfterPause = () => {
      const { rows, chores } = workspace.parts.grid;
      const pause = PAUSE_MILLISECONDS + (rows.length * chores.length) / CELLS_PER_MILLISECOND;
      clearTimeout(this.#pause);
      this.#pause = setTimeout(() => channel.flush(), pause);
    };
    /** @type {Record<string, (detail: any) => void>} */
    const listeners = {
      change: ({ typing, fromServer }) => (typing ? clearTimeout(this.#pause) : fromServer || flushAfterPause()),
      settle: flushAfterPause,
      replace: () => channel.flush(),
      flush: () => channel.flush(),
      request: ({ kind, text }) => channel.request(kind, text),
    };
    for (const [type, listener] of Object.entries(listeners)) {
      workspace.addEventListener(type, (event) => listener(/** @type {CustomEvent} */ (event).detail));
    }
    // Whatever is clicked outside the grid must find the server up to date.
    addEventListener(
      "pointerdown",
      ({ target }) => (target instanceof Element && target.closest(".cl-grid")) || channel.flush(),
      true,
    );
    watchConnection((connected) => {
      this.bar.connected = connected;
      if (connected) channel.send();
    });
  }

  #look() {
    this.#writeAddress();
    this.bar.refresh(this.root);
  }

  // The address doubles as a link. It is replaced, never pushed, so that Back leaves the page at once.
  #writeAddress() {
    const { workspace, data } = this;
    if (workspace.forgotten || this.channel.pending) return;
    const url = new URL(location.href);
    for (const name of [...data.linkParameters, STAMP_PARAMETER]) {
      const value = name === STAMP_PARAMETER ? data.address.v && workspace.stamp : data.address[name];
      if (value) url.searchParams.set(name, value);
      else url.searchParams.delete(name);
    }
    if (url.href !== location.href) history.replaceState(history.state, "", url);
  }
}

/** @type {(workspace: Workspace) => void} */
let announce;
/** @type {Promise<Sync> | undefined} */
let starting;

/** `sync` is null until the browser's storage has been read, which `workspace` waits for. */
export const tab = {
  /** @type {Sync | null} */
  sync: null,
  /** @type {Promise<Workspace>} */
  workspace: new Promise((resolve) => {
    announce = resolve;
  }),
};

/**
 * @param {HTMLElement} root
 * @param {import("../common/streamlit.js").Component<SyncData>} component
 */
async function start(root, component) {
  const { data } = component;
  const workspace = new Workspace(data.format, data.cookie);
  const tookOpening = await workspace.open(data.opening ?? NO_OPENING);
  const sync = new Sync(workspace, data, root);
  if (tookOpening && !data.waiting) sync.channel.begin(data.reply.session, workspace.parts);
  tab.sync = sync;
  announce(workspace);
  return sync;
}

/**
 * @param {HTMLElement} root
 * @param {import("../common/streamlit.js").Component<SyncData>} component
 */
export async function mountSync(root, component) {
  starting ??= start(root, component);
  (await starting).hear(root, component);
}

/**
 * @param {HTMLElement} _root
 * @param {import("../common/streamlit.js").Component<Pick<SyncData, "reply" | "address">>} component
 */
export async function mountChanges(_root, { data }) {
  await tab.workspace;
  (await starting)?.hearOf(data);
}

/** @param {HTMLElement} root */
export async function mountUpload(root) {
  await tab.workspace;
  if (tab.sync && !root.firstChild) root.append(uploadButton(tab.sync.sendFile));
}
