// @ts-nocheck
// Hands the visitor a file. `content` is text or a Blob.

export function saveFile(name, content, type = content.type) {
  const href = URL.createObjectURL(new Blob([content], { type }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}
