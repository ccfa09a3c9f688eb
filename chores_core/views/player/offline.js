// The entry point of a run saved as one HTML file.

import { mount } from "./mount.js";

mount(document.querySelector("main"), JSON.parse(document.getElementById("run").text), window.Plotly, null);
