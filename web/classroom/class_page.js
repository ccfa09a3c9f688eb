// @ts-nocheck
// Shows this browser's class, and has the dashboard start its server whenever that is not running.

import { listenToKeys } from "../common/keys.js";
import { turnPage } from "../common/presenting.js";
import { createApi, kept } from "./api.js";
import { mountProjector } from "./projector.js";
import { CLASS_KEY } from "./voting.js";
import { welcome } from "./welcome.js";

const REPEAT_MILLISECONDS = 3000;

class ClassPage {
  #asking = null;
  #stop = () => {};

  constructor(root, data, send) {
    Object.assign(this, { root, data, send });
    addEventListener("storage", this.#onStorage);
    this.#showKeptClass();
  }

  // All tabs show the browser's one class, so that none can open another over it.
  #onStorage = ({ key }) => key === CLASS_KEY && this.#showKeptClass();

  #showKeptClass() {
    const reach = kept.read(CLASS_KEY);
    if (reach) this.#teach(reach);
    else this.#welcome();
  }

  hear(data, send) {
    const otherTable = data.chores !== this.data.chores || data.refusal !== this.data.refusal;
    Object.assign(this, { data, send });
    if (otherTable && this.root.querySelector(".cl-welcome")) this.#welcome();
    if (this.#asking && data.reply?.id === this.#asking.id) this.#settle(data.reply);
  }

  destroy() {
    removeEventListener("storage", this.#onStorage);
    clearInterval(this.#asking?.timer);
    this.#stop();
  }

  #settle(reply) {
    const { timer, resolve } = this.#asking;
    clearInterval(timer);
    this.#asking = null;
    // On a hosted dashboard, the server's own "localhost" is the machine that served this page.
    if (reply.reach) reply.reach.base = reply.reach.base.replace("//localhost:", `//${location.hostname}:`);
    resolve(reply);
  }

  #ask(request) {
    clearInterval(this.#asking?.timer);
    const id = `${Date.now()} ${Math.random()}`;
    const post = () => this.send({ id, ...request });
    post();
    return new Promise((resolve) => {
      this.#asking = { id, resolve, timer: setInterval(post, REPEAT_MILLISECONDS) };
    });
  }

  #welcome(message) {
    this.#stop();
    kept.write(CLASS_KEY, null);
    const onOpen = async (kind) => {
      const { reach, error } = await this.#ask({ kind });
      if (error) return error;
      this.#teach(reach);
      if (kind === "rehearse") createApi(reach.base, reach.token).request("POST", "teacher", { action: "rehearse" });
    };
    this.root.replaceChildren(welcome(this.data, message, { onOpen, onLink: (reach) => this.#teach(reach) }));
    const [forward, back] = [() => turnPage(1, "class"), () => turnPage(-1, "class")];
    this.#stop = listenToKeys(this.root, { PageDown: forward, ArrowRight: forward, PageUp: back, ArrowLeft: back });
  }

  #teach(reach) {
    this.#stop();
    kept.write(CLASS_KEY, reach);
    this.#stop = mountProjector(this.root, reach, {
      terms: this.data.terms,
      openLabel: "Open",
      openHousehold: async (file, _number, rule) =>
        (await this.#ask({ kind: "household", table: await file.text(), rule })).error,
      onTrouble: () => (reach.alone || this.#asking ? null : this.#resume(reach)),
      onEnd: (message) => this.#welcome(message),
      onLeave: () => this.#welcome(),
    });
  }

  // Returns why the server could not be started, if it could not.
  async #resume(old) {
    const { reach, error } = await this.#ask({ kind: "resume", token: old.token });
    if (error) return error;
    if (!reach) this.#welcome("Your last class has ended.");
    else if (reach.base !== old.base) this.#teach(reach);
  }
}

export function mountClassPage(root, { data, setTriggerValue }) {
  const send = (request) => setTriggerValue("event", request);
  root.page ??= new ClassPage(root, data, send);
  root.page.hear(data, send);
  return () => {
    root.page?.destroy();
    root.page = null;
  };
}
