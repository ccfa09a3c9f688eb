// @ts-nocheck
// Saves a picture made of HTML boxes and text as true vector SVG, or as PNG.

import { button } from "../common/dom.js";
import { saveFile } from "../common/download.js";
import { plain } from "../common/text.js";

export function saveButtons(save) {
  return ["svg", "png"].map((format) =>
    button(format.toUpperCase(), `Save the chart as ${format.toUpperCase()}`, () => save(format), "cl-quiet"),
  );
}

function boxMarkup(node, corner) {
  const style = getComputedStyle(node);
  const { left, top, width, height } = node.getBoundingClientRect();
  const [x, y] = [left - corner.left, top - corner.top];
  const dashes = { dashed: "9 6", dotted: "2 3" }[style.borderTopStyle] ?? "none";
  const thickness = Number.parseFloat(style.borderTopWidth);
  const stroke = `stroke="${style.borderTopColor}" stroke-width="${thickness}" stroke-dasharray="${dashes}"`;
  const framed = Number.parseFloat(style.borderLeftWidth) > 0;
  const filled = style.backgroundColor !== "rgba(0, 0, 0, 0)";
  const fill = filled ? style.backgroundColor : "none";
  const box = `<rect x="${x}" y="${y}" width="${width}" height="${height}" rx="3" fill="${fill}" ${framed ? stroke : ""}/>`;
  const line = `<path d="M${x} ${y + thickness / 2}h${width}" ${stroke}/>`;
  return (filled || framed ? box : "") + (thickness && !framed ? line : "");
}

// Word by word, so that each stands where the browser wrapped it.
function textMarkup(node, corner) {
  const { color, fontSize, fontWeight, writingMode } = getComputedStyle(node.parentElement);
  const range = document.createRange();
  const words = [...node.data.matchAll(/\S+/g)].map((word) => {
    range.setStart(node, word.index);
    range.setEnd(node, word.index + word[0].length);
    const box = range.getBoundingClientRect();
    const [x, y] = [box.left + box.width / 2 - corner.left, box.top + box.height / 2 - corner.top];
    const upright = writingMode.startsWith("vertical");
    const place = `transform="translate(${x} ${y}) rotate(${upright ? 90 : 0})"`;
    const length = `textLength="${upright ? box.height : box.width}" lengthAdjust="spacingAndGlyphs"`;
    return `<text ${place} ${length}>${plain(word[0])}</text>`;
  });
  return `<g fill="${color}" font-size="${fontSize}" font-weight="${fontWeight}">${words.join("")}</g>`;
}

function markup(node, corner) {
  if (node instanceof Text) return textMarkup(node, corner);
  if (!node.getClientRects().length || node.matches(".cl-task")) return "";
  return boxMarkup(node, corner) + [...node.childNodes].map((child) => markup(child, corner)).join("");
}

async function rasterised(svg, { width, height }) {
  const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(svg)}` });
  await image.decode();
  const canvas = Object.assign(document.createElement("canvas"), { width: 2 * width, height: 2 * height });
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve) => canvas.toBlob(resolve));
}

export async function savePicture(node, name, format) {
  const corner = node.getBoundingClientRect();
  const paper = getComputedStyle(node.closest(".cl-player")).backgroundColor;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${corner.width}" height="${corner.height}"
font-family="sans-serif" text-anchor="middle" dominant-baseline="central">
<rect width="100%" height="100%" fill="${paper}"/>${markup(node, corner)}</svg>`;
  saveFile(
    `${name}.${format}`,
    format === "svg" ? svg : await rasterised(svg, corner),
    `image/${format === "svg" ? "svg+xml" : "png"}`,
  );
}
