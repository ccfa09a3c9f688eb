// All that our scripts know of Streamlit beyond its documentation. streamlit.css does the same for
// styles, and pages/shared/streamlit_internals.py for Python.

const CONNECTION = "data-test-connection-state";
const LONGEST_MOVE_MILLISECONDS = 5000;

/**
 * What Streamlit calls a component with, whenever its data may have changed.
 * @template [Data=any]
 * @typedef {object} Component
 * @property {Data} data
 * @property {(name: string, value: unknown) => void} setStateValue Goes with every later run too.
 * @property {(name: string, value: unknown) => void} setTriggerValue Goes with one run.
 */

/** @param {string} path */
export function servedAddress(path) {
  return new URL(path, Reflect.get(window, "__streamlit")?.BACKEND_BASE_URL ?? location.href).href;
}

export function pageHasFailed() {
  return document.querySelector("[data-testid=stException]") !== null;
}

/**
 * Streamlit answers a lost connection with a dialog that blames the internet and swallows keys, so
 * that is closed. Once it is back, Streamlit runs nothing: the listener must.
 * @param {(connected: boolean) => void} listener
 */
export function watchConnection(listener) {
  const app = /** @type {Element} */ (document.querySelector("[data-testid=stApp]"));
  const dialogs = new MutationObserver(() => {
    const close = document.querySelector("[data-testid=stDialog] button[aria-label=Close]");
    if (close instanceof HTMLElement) close.click();
  });
  let connected = true;
  new MutationObserver(() => {
    if (connected === (app.getAttribute(CONNECTION) === "CONNECTED")) return;
    connected = !connected;
    if (connected) dialogs.disconnect();
    else dialogs.observe(document.body, { childList: true, subtree: true });
    listener(connected);
  }).observe(app, { attributeFilter: [CONNECTION] });
}

/**
 * Streamlit sends a value a moment late, and for the page that it shows then, which would cancel a
 * move to another page. So a move waits for a value just posted, and later values wait for the move.
 */
export class Outbox {
  /** @type {(message: unknown) => void} */
  #send = () => {};
  /** @type {string | null} */
  #page = null;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #moving;
  /** @type {unknown} */
  #held = null;
  #justPosted = false;

  /** @param {() => void} beforeMoving */
  constructor(beforeMoving) {
    addEventListener("click", (event) => this.#onClick(event, beforeMoving), true);
    addEventListener("popstate", () => this.#startMove());
  }

  /**
   * @param {string} page
   * @param {(message: unknown) => void} send
   */
  heardFrom(page, send) {
    this.#send = send;
    if (page !== this.#page) this.#endMove();
    this.#page = page;
  }

  /** @param {unknown} message It replaces any that is still held. */
  post(message) {
    this.#held = this.#moving ? message : null;
    if (this.#moving) return;
    this.#send(message);
    this.#justPosted = true;
    setTimeout(() => {
      this.#justPosted = false;
    });
  }

  /**
   * @param {MouseEvent} event
   * @param {() => void} beforeMoving
   */
  #onClick(event, beforeMoving) {
    const link = event.target instanceof Element && event.target.closest("a[href]:not([download])");
    if (!(link instanceof HTMLAnchorElement) || event.ctrlKey || event.metaKey || event.shiftKey) return;
    if (link.origin !== location.origin || link.pathname === location.pathname) return;
    beforeMoving();
    if (!this.#justPosted) return this.#startMove();
    event.preventDefault();
    event.stopPropagation();
    setTimeout(() => link.click());
  }

  #startMove() {
    clearTimeout(this.#moving);
    this.#moving = setTimeout(() => this.#endMove(), LONGEST_MOVE_MILLISECONDS);
  }

  #endMove() {
    clearTimeout(this.#moving);
    this.#moving = undefined;
    if (this.#held) this.post(this.#held);
  }
}
