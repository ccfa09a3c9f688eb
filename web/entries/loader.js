// All that Streamlit is given as a component's code. The rest is fetched once, as one module, so
// that all components share its state and no run of a page carries it again.

import { servedAddress } from "../common/streamlit.js";

/** @param {import("../common/streamlit.js").Component & {parentElement: HTMLElement}} component */
export default async function mount(component) {
  const root = /** @type {HTMLElement} */ (component.parentElement.querySelector("[data-script]"));
  await import(servedAddress(root.dataset.script ?? ""));
  return window.choresLab.components[root.dataset.component ?? ""](root, { ...component, data: component.data[0] });
}
