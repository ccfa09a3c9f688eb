interface Window {
  /** Our one global: where Streamlit's components, and the tests, meet the dashboard's code. */
  choresLab: {
    components: Record<string, (root: HTMLElement, component: import("./common/streamlit.js").Component) => unknown>;
    tab: typeof import("./sync/component.js").tab;
  };
}
