// Fits names into little room, so that those which begin alike can still be told apart.

const FEWEST_LETTERS = 4;

/**
 * @param {string[]} a
 * @param {string[]} b
 */
function commonStart(a, b = []) {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

/**
 * A name keeps its start, and the part at which it first differs from the name most like it.
 * @param {string[]} names
 * @returns {(name: string, length: number) => string}
 */
export function shortenerAmong(names) {
  const sorted = [...new Set(names)].sort().map((name) => [...name]);
  const alike = new Map(
    sorted.map((own, k) => [own.join(""), Math.max(commonStart(own, sorted[k - 1]), commonStart(own, sorted[k + 1]))]),
  );
  return (name, length) => {
    const letters = [...name];
    if (letters.length <= length) return name;
    const cut = (/** @type {string[]} */ part, /** @type {number} */ room) =>
      part.length <= room
        ? part.join("")
        : `${part
            .slice(0, room - 1)
            .join("")
            .trimEnd()}…`;
    const shared = Math.min(alike.get(name) ?? 0, letters.length - 1);
    // A few letters after the first that differs make a word of it.
    if (shared + 3 < length) return cut(letters, length);
    const wordStart = letters.lastIndexOf(" ", shared) + 1;
    const leastHead = Math.min(4, Math.floor(length / 3));
    const from = Math.max(wordStart, shared + leastHead + 3 - length, leastHead);
    const tail = cut(letters.slice(Math.min(from, shared)), length - leastHead - 1);
    return cut(letters, length - [...tail].length) + tail;
  };
}

/**
 * The text's lines, or null if it needs more room.
 * @param {string} text
 * @param {(line: string) => boolean} fits
 * @param {number} mostLines
 */
export function wrapped(text, fits, mostLines) {
  /** @type {string[]} */
  const lines = [];
  for (const word of text.split(" ")) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length && fits(longer)) lines[lines.length - 1] = longer;
    else if (lines.length < mostLines && fits(word)) lines.push(word);
    else return null;
  }
  return lines;
}

/**
 * The longest form of the name that fits, or null if too little of it would be left.
 * @param {string} name
 * @param {(name: string, length: number) => string} shorten
 * @param {(text: string) => unknown} fits
 */
export function longestThatFits(name, shorten, fits, fewestLetters = FEWEST_LETTERS) {
  if (fits(name)) return name;
  for (let length = Math.min(40, [...name].length - 1); length >= fewestLetters; length--) {
    const short = shorten(name, length);
    if (fits(short)) return short;
  }
  return null;
}

/** @type {Map<string, (text: string) => number>} */
const rulers = new Map();

/**
 * The width of a text, in em.
 * @param {string} family
 */
export function rulerFor(family, weight = 400) {
  const font = `${weight} 100px ${family}`;
  const known = rulers.get(font);
  if (known) return known;
  const pen = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
  pen.font = font;
  const ruler = (/** @type {string} */ text) => pen.measureText(text).width / 100;
  rulers.set(font, ruler);
  return ruler;
}
