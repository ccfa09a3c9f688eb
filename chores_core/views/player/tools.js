// Small helpers that the views share. Users' text only ever enters the page as text nodes.

export function el(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children.filter((child) => child !== null && child !== false));
  return node;
}

export function button(text, label, onPress, className = "") {
  const node = el("button", className, text);
  node.type = "button";
  node.title = label;
  node.setAttribute("aria-label", label);
  node.addEventListener("click", onPress);
  return node;
}

export function plain(text) {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

export function shortName(name, length) {
  const letters = [...name];
  if (letters.length <= length) return name;
  const tail = Math.floor(length / 3);
  return `${letters.slice(0, length - tail - 1).join("")}…${letters.slice(-tail).join("")}`;
}

// Keeps a right-to-left name from carrying its neighbours along.
export function isolated(name) {
  return /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/.test(name) ? `\u2068${name}\u2069` : name;
}

export function listed(names, most = 4) {
  const shown = names.length > most ? [...names.slice(0, most - 1), `${names.length - most + 1} others`] : names;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}`;
}

export function counted(number, noun) {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}

// The quotient of two BigInts of any size, for positions on the screen.
export function quotient(top, bottom) {
  const shift = Math.max(0, 20 + bottom.toString().length - top.toString().length);
  return Number(`${(top * 10n ** BigInt(shift)) / bottom}e-${shift}`);
}

// Mirrors chores_core.exact.format_short.
export function formatExact(top, bottom, negative) {
  let [a, b] = [top, bottom];
  while (b) [a, b] = [b, a % b];
  [top, bottom] = [top / a, bottom / a];
  let text = bottom === 1n ? `${top}` : `${top}/${bottom}`;
  for (let places = 1; bottom > 1n && places < 15; places++) {
    const power = 10n ** BigInt(places);
    if (power % bottom === 0n) {
      const digits = ((top * power) / bottom).toString().padStart(places + 1, "0");
      text = `${digits.slice(0, -places)}.${digits.slice(-places)}`;
      break;
    }
  }
  const sign = negative && top ? "−" : "";
  const size = quotient(top, bottom);
  return text.length <= 15 ? sign + text : `≈${sign}${Number(size.toPrecision(size < 1000 ? 4 : 6))}`;
}
