// @ts-nocheck
// Our own copy of plotly.js, which the server takes from the plotly package.

import { servedAddress } from "../common/streamlit.js";

let fetched = false;
let loading = null;

// Fetching is free for the page. Running the library blocks it for a moment, so that can wait.
export function fetchPlotly(path) {
  if (fetched) return;
  fetched = true;
  fetch(servedAddress(path), { priority: "low" })
    .then((response) => response.blob())
    .catch(() => null);
}

export function loadPlotly(path) {
  loading ??= new Promise((resolve, reject) => {
    // Streamlit sets window.Plotly to its own build, so keep a private reference.
    const theirs = window.Plotly;
    const script = document.createElement("script");
    script.src = servedAddress(path);
    script.onload = () => {
      resolve(window.Plotly);
      if (theirs) window.Plotly = theirs;
    };
    script.onerror = () => {
      loading = null;
      reject(new Error("The chart library did not load. Reload the page."));
    };
    document.head.append(script);
  });
  return loading;
}
