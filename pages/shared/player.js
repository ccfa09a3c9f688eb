// The entry point that Streamlit calls whenever the data may have changed.

export default function ({ data, parentElement, setTriggerValue }) {
  const root = parentElement.querySelector(".cl-player");
  root.wanted = data;
  loadPlotly(data.plotly).then(
    (Plotly) => {
      if (root.wanted !== data) return;
      if (root.shown === data.id) return root.player.refresh();
      root.player?.destroy();
      root.shown = data.id;
      root.player = mount(root, JSON.parse(data.content), Plotly, (value) => setTriggerValue("event", value));
    },
    (error) => (root.textContent = error.message),
  );
  return () => {
    root.player?.destroy();
    root.wanted = root.shown = root.player = null;
  };
}
