// @ts-nocheck
// Gives a player the room from its top to the bottom of the window, whatever appears above it.

export function fitToWindow(root) {
  const ancestors = [];
  for (let node = root.parentElement; node; node = node.parentElement) ancestors.push(node);
  let frame = null;

  function fit() {
    const scrolled = ancestors.reduce((sum, node) => sum + node.scrollTop, 0);
    root.style.setProperty("--cl-above", `${Math.round(root.getBoundingClientRect().top + scrolled)}px`);
  }

  const changed = new ResizeObserver(() => {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(fit);
  });
  for (const node of ancestors) changed.observe(node);
  fit();
  return () => {
    cancelAnimationFrame(frame);
    changed.disconnect();
  };
}
