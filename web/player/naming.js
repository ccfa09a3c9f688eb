// @ts-nocheck
// Writes names into horizontal bars where they fit. Plotly would hide a long label, cost and all.

import { isolated, plain, shortName } from "../common/text.js";

const FEWEST_LETTERS = 7;
// Of the height, what titles, ticks and the key take.
const MARGIN_LINES = 6.5;

export function nameBars({ data, layout }) {
  if (!data.some((trace) => trace.meta?.names)) return;
  const size = layout.uniformtext.minsize;
  const pen = document.createElement("canvas").getContext("2d");
  pen.font = `${size}px ${layout.font.family}`;
  const widthOf = (text) => pen.measureText(text).width;
  const ticks = Math.max(...layout.yaxis.ticktext.map(widthOf)) * (layout.font.size / size);
  const perUnit = ({ domain, range }, length) => (length * (domain[1] - domain[0])) / Math.abs(range[1] - range[0]);

  for (const trace of data.filter((own) => own.meta?.names)) {
    const number = trace.xaxis.slice(1);
    const across = perUnit(layout[`xaxis${number}`], layout.width - ticks - 24);
    const thickness = trace.width * perUnit(layout[`yaxis${number}`], layout.height - MARGIN_LINES * layout.font.size);
    const stacked = thickness >= 2.7 * size;
    trace.text = trace.text.map((cost, k) => {
      const room = trace.x[k] * across - 8 - (stacked ? 0 : widthOf(`: ${cost}`));
      const name = [40, 20, 14, 10, FEWEST_LETTERS]
        .map((length) => shortName(trace.meta.names[k], length))
        .find((own) => widthOf(own) <= room);
      return name ? `${plain(isolated(name))}${stacked ? "<br>" : ": "}${cost}` : cost;
    });
  }
}
