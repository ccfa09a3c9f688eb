// Our own copy of plotly.js, which the server takes from the plotly package.

function plotlyAddress(path) {
  return new URL(path, window.__streamlit?.BACKEND_BASE_URL ?? location.href);
}

// Fetching is free for the page. Running the library blocks it for a moment, so that can wait.
export function fetchPlotly(path) {
  window.choresPlotlyFetched ??= fetch(plotlyAddress(path), { priority: "low" })
    .then((response) => response.blob())
    .catch(() => null);
}

export function loadPlotly(path) {
  window.choresPlotly ??= new Promise((resolve, reject) => {
    // Streamlit sets window.Plotly to its own build, so keep a private reference.
    const theirs = window.Plotly;
    const script = document.createElement("script");
    script.src = plotlyAddress(path);
    script.onload = () => {
      resolve(window.Plotly);
      if (theirs) window.Plotly = theirs;
    };
    script.onerror = () => {
      window.choresPlotly = null;
      reject(new Error("The chart library did not load. Reload the page."));
    };
    document.head.append(script);
  });
  return window.choresPlotly;
}
