// @ts-nocheck
// The largest way to write a name and a number into a box.

const SIZES = [1, 0.86, 0.74];
const LINE = 1.12;

export function createRuler(node) {
  const style = getComputedStyle(node);
  const em = Number.parseFloat(style.fontSize);
  const pen = document.createElement("canvas").getContext("2d");
  pen.font = `600 ${em}px ${style.fontFamily}`;
  const widthOf = (text) => pen.measureText(text).width;
  const sizeFor = (text, width, height = Number.POSITIVE_INFINITY) =>
    SIZES.find((size) => widthOf(text) * size <= width - 4 && LINE * em * size <= height);

  // "stacked" has the name over the number, "beside" both on a line, and "upright" that line turned.
  function label(name, number, { width, height }) {
    const both = `${name} ${number}`.trim();
    for (const size of SIZES) {
      const fits = (text, room) => widthOf(text) * size <= room - 5;
      const line = LINE * em * size;
      if (
        name &&
        number &&
        height >= 2 * line + (fits(both, width) ? 0.6 * em : 2) &&
        fits(name, width) &&
        fits(number, width)
      ) {
        return { form: "stacked", size };
      }
      if (height >= line && fits(both, width)) return { form: "beside", size };
    }
    const [least] = SIZES.slice(-1);
    const upright = sizeFor(both, height, width);
    if (name && upright) return { form: "upright", size: upright };
    if (name && width >= 3.4 * em && height >= LINE * em * least && sizeFor(number, width)) {
      const twoLines = height >= 2 * LINE * em * least + 2;
      if (twoLines || sizeFor(number, width / 2)) return { form: twoLines ? "stacked" : "beside", size: least };
    }
    const size = sizeFor(number, width + 2, height);
    return { form: size ? "number" : "blank", size: size ?? least };
  }

  return { em, label, sizeFor, widthOf };
}
