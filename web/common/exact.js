// @ts-nocheck
// Exact numbers, which the server sends as whole numbers of any size.

// The quotient of two BigInts of any size, for positions on the screen.
export function quotient(top, bottom) {
  const shift = Math.max(0, 20 + bottom.toString().length - top.toString().length);
  return Number(`${(top * 10n ** BigInt(shift)) / bottom}e-${shift}`);
}

// Mirrors chores_core.model.exact.format_short.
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
