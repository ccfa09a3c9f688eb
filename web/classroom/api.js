// @ts-nocheck
// Talks to the classroom's server, through dropped connections and restarts.

const RETRY_MILLISECONDS = 1000;
const REPLY_MILLISECONDS = 8000;
const POLL_MILLISECONDS = 35000;

export class Refusal extends Error {
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

export function pause(milliseconds) {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

// Storage may be blocked. The page then works until it is reloaded.
export const kept = {
  read(key) {
    try {
      return JSON.parse(localStorage.getItem(key));
    } catch {
      return null;
    }
  },
  write(key, value) {
    try {
      if (value) localStorage.setItem(key, JSON.stringify(value));
      else localStorage.removeItem(key);
    } catch {}
  },
};

export function createApi(base, token) {
  async function request(method, path, body, patience = REPLY_MILLISECONDS, stop = new AbortController()) {
    const timer = setTimeout(() => stop.abort(), patience);
    try {
      const headers = token ? { Authorization: `Bearer ${token}` } : {};
      const sent = body === undefined ? undefined : JSON.stringify(body);
      const response = await fetch(`${base}/api/${path}`, { method, headers, body: sent, signal: stop.signal });
      const isJson = response.headers.get("Content-Type") === "application/json";
      if (response.ok) return await (isJson ? response.json() : response.blob());
      // Anything else comes from a proxy, or from whatever has taken the port.
      throw isJson ? new Refusal(response.status, (await response.json()).error) : new Error(response.statusText);
    } finally {
      clearTimeout(timer);
    }
  }

  const isFinal = (error) => error instanceof Refusal && error.status < 500 && error.status !== 408;

  // For requests that may be repeated: it tries until the server takes or refuses it.
  async function insist(method, path, body, onTrouble) {
    for (;;) {
      try {
        return await request(method, path, body);
      } catch (error) {
        if (isFinal(error)) throw error;
        onTrouble(error);
        await pause(RETRY_MILLISECONDS);
      }
    }
  }

  // Calls `onNews` with each change, until the returned function is called or the server refuses.
  function follow(path, { onNews, onTrouble, onRefusal, rest = 0 }) {
    let [following, stop] = [true, null];
    // A phone that slept may hold a connection that has died.
    const wake = () => document.hidden || stop?.abort("woken");
    document.addEventListener("visibilitychange", wake);
    (async () => {
      let seen = "";
      while (following) {
        stop = new AbortController();
        let news = null;
        try {
          news = await request(
            "GET",
            `${path}?seen=${seen}`,
            undefined,
            seen === "" ? undefined : POLL_MILLISECONDS,
            stop,
          );
        } catch (error) {
          if (!following) break;
          if (isFinal(error)) return onRefusal(error);
          if (error !== "woken") onTrouble(error);
        }
        seen = news?.seen ?? "";
        if (news && following) onNews(news);
        await pause(news || stop.signal.reason === "woken" ? rest : RETRY_MILLISECONDS);
      }
    })();
    return () => {
      following = false;
      stop.abort();
      document.removeEventListener("visibilitychange", wake);
    };
  }

  return { request, insist, follow };
}
