// @ts-nocheck
// IndexedDB, with one entry per workspace in each of three stores: a line for Recent, the value,
// and its undo history. Only the tab that made an entry ever writes to it.

const DATABASE = "chores-lab";
const STORES = ["lines", "values", "histories"];
const MOST_WORKSPACES = 40;
const OPEN_MILLISECONDS = 4000;

function finished(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = request.oncomplete = () => resolve(request.result);
    request.onerror = request.onabort = () => reject(request.error ?? new Error("The browser refused."));
  });
}

export class WorkspaceStore {
  #opening = null;

  #database() {
    this.#opening ??= new Promise((resolve, reject) => {
      const request = indexedDB.open(DATABASE, 1);
      request.onupgradeneeded = () => {
        for (const name of STORES) request.result.createObjectStore(name);
      };
      setTimeout(() => reject(new Error("The browser's storage does not answer.")), OPEN_MILLISECONDS);
      finished(request).then(resolve, reject);
    });
    return this.#opening;
  }

  async #transact(mode, work) {
    try {
      const transaction = (await this.#database()).transaction(STORES, mode);
      const request = work(Object.fromEntries(STORES.map((name) => [name, transaction.objectStore(name)])));
      if (mode === "readwrite") transaction.commit?.();
      await finished(transaction);
      return request?.result;
    } catch (error) {
      // A browser may close the connection, as when its site data is cleared.
      this.#opening = null;
      throw error;
    }
  }

  // Newest first.
  async lines() {
    const lines = await this.#transact("readonly", ({ lines }) => lines.getAll());
    return lines.filter((line) => typeof line?.id === "string").sort((a, b) => b.time - a.time);
  }

  read(store, id) {
    return this.#transact("readonly", (stores) => stores[store].get(id));
  }

  write(id, entries) {
    return this.#transact("readwrite", (stores) => {
      for (const [store, entry] of Object.entries(entries)) stores[store].put(entry, id);
    });
  }

  remove(ids, from = STORES) {
    return this.#transact("readwrite", (stores) => {
      for (const store of from) for (const id of ids) stores[store].delete(id);
    });
  }

  clear() {
    return this.#transact("readwrite", (stores) => {
      for (const store of STORES) stores[store].clear();
    });
  }

  // Copies of newer entries go first, then the oldest.
  async prune() {
    const lines = await this.lines();
    const isCopy = (line) => lines.find((other) => other.stamp === line.stamp) !== line;
    const byWorth = [...lines.filter((line) => !isCopy(line)), ...lines.filter(isCopy)];
    if (lines.length > MOST_WORKSPACES) await this.remove(byWorth.slice(MOST_WORKSPACES).map((line) => line.id));
  }
}
