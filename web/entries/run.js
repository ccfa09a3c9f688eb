// @ts-nocheck
// The entry point of a run saved as one HTML file.

import { embeddedData } from "../common/dom.js";
import { mount } from "../player/mount.js";

mount(document.querySelector("main"), embeddedData(), window.Plotly, null);
