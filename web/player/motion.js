// Moves a figure's blocks, which Plotly has already drawn at rest. So a step is whole from its first
// frame, and the next one only has to cancel what still moves.

/**
 * A place is the id of a block, or an element. With `from`, the block comes from there. With `to`, a
 * copy of it goes there, in `colour`. With neither, it drops in.
 * @typedef {{id: string, from?: string | Element, to?: string | Element, colour?: string}} Move
 */

const MILLISECONDS = 520;
const DROP_PIXELS = 40;

/** @param {HTMLElement} plot */
function blocksOf(plot) {
  const points = /** @type {NodeListOf<SVGGElement>} */ (plot.querySelectorAll(".barlayer .point"));
  return new Map([...points].map((point) => [Reflect.get(point, "__data__")?.id, point]));
}

/**
 * @param {Move["from"]} place
 * @param {Map<string, SVGGElement>} blocks
 */
function boxAt(place, blocks) {
  return (typeof place === "string" ? blocks.get(place)?.firstElementChild : place)?.getBoundingClientRect();
}

/**
 * The transform that lays a block over `box`.
 * @param {SVGGElement} block
 * @param {DOMRect | undefined} box
 */
function onto(block, box) {
  const shape = /** @type {SVGPathElement} */ (block.firstElementChild);
  const [own, inner] = [shape.getBoundingClientRect(), shape.getBBox()];
  if (!box || !own.width || !own.height) return null;
  const [wider, taller] = [box.width / own.width, box.height / own.height];
  const [x, y] = [box.x - own.x + inner.x * (1 - wider), box.y - own.y + inner.y * (1 - taller)];
  return `translate(${x}px, ${y}px) scale(${wider}, ${taller})`;
}

/**
 * @param {string | null} start
 * @param {string | null} end
 * @returns {Keyframe[]}
 */
function keyframes(start, end) {
  const [rest, easing] = ["none", "ease-in-out"];
  if (start && end)
    return [start, rest, rest, end].map((transform, k) => ({ transform, easing, offset: [0, 0.4, 0.6, 1][k] }));
  if (end)
    return [
      { transform: rest, easing },
      { transform: end, opacity: 0.3 },
    ];
  return [
    start ? { transform: start, easing } : { transform: `translateY(-${DROP_PIXELS}px)`, opacity: 0, easing },
    { transform: rest },
  ];
}

/** @param {HTMLElement} plot */
export function createMotion(plot) {
  /** @type {(() => void)[]} */
  let stops = [];

  /**
   * @param {SVGGElement} block
   * @param {string | null} start
   * @param {string | null} end
   * @param {string} [colour]
   */
  function animate(block, start, end, colour = "") {
    const copy = end ? /** @type {SVGGElement} */ (block.cloneNode(true)) : null;
    if (copy) {
      /** @type {SVGPathElement} */ (copy.firstElementChild).style.cssText = `fill:${colour}`;
      block.parentNode?.append(copy);
    }
    const animation = (copy ?? block).animate(keyframes(start, end), MILLISECONDS * (start && end ? 2 : 1));
    const stop = () => {
      animation.cancel();
      copy?.remove();
    };
    animation.onfinish = stop;
    stops.push(stop);
  }

  /**
   * @param {Move[]} moves
   * @param {() => Promise<unknown>} redraw
   */
  return async function move(moves, redraw) {
    for (const stop of stops) stop();
    const own = /** @type {typeof stops} */ ([]);
    stops = own;
    if (!moves.length || matchMedia("(prefers-reduced-motion: reduce)").matches) return redraw();
    const before = blocksOf(plot);
    const starts = moves.map(({ from }) => (typeof from === "string" ? boxAt(from, before) : undefined));
    await redraw();
    if (stops !== own) return;
    const blocks = blocksOf(plot);
    // All measuring comes first, since each change would force a new layout.
    const paths = moves.flatMap(({ id, from, to, colour }, k) => {
      const block = blocks.get(id);
      if (!block) return [];
      const start = onto(block, typeof from === "string" ? starts[k] : boxAt(from, blocks));
      const end = onto(block, boxAt(to, blocks));
      return (from && !start) || (to && !end) ? [] : [{ block, start, end, colour }];
    });
    for (const { block, start, end, colour } of paths) animate(block, start, end, colour);
  };
}
