// Our own copies of plotly.js, from the dashboard's server.

import { servedAddress } from "../common/streamlit.js";

/** @type {Map<string, Promise<any>>} */
const libraries = new Map();
let fetched = false;

/**
 * Fetching is free for the page. Running the library blocks it for a moment, so that can wait.
 * @param {string} path
 */
export function fetchPlotly(path) {
  if (fetched) return;
  fetched = true;
  fetch(servedAddress(path), { priority: "low" })
    .then((response) => response.blob())
    .catch(() => null);
}

/** @param {string} path */
export function loadPlotly(path) {
  const library =
    libraries.get(path) ??
    new Promise((resolve, reject) => {
      const script = document.createElement("script");
      script.src = servedAddress(path);
      // Each build sets window.Plotly, as Streamlit's own would, so keep a private reference.
      script.onload = () => resolve(Reflect.get(window, "Plotly"));
      script.onerror = () => {
        libraries.delete(path);
        reject(new Error("The chart library did not load. Reload the page."));
      };
      document.head.append(script);
    });
  libraries.set(path, library);
  return library;
}
