// @ts-nocheck
// Arrow keys, space, and PageUp/PageDown for a clicker, wherever the focus is not using them.

import { presenting } from "./presenting.js";

const NOT_FOR_TYPING = ["range", "checkbox", "radio", "button", "submit"];

// An action that returns false leaves the key to others.
export function listenToKeys(root, actions) {
  // A widget reached by Tab keeps its own keys; one that was merely clicked does not.
  let tabbed = false;
  const onPointer = () => {
    tabbed = false;
  };

  function belongsToTarget(event) {
    const target = event.composedPath()[0];
    if (!(target instanceof Element)) return false;
    const clicker = event.key.startsWith("Page");
    if (target.getAttribute("role") === "combobox") {
      const searchable = !target.readOnly && target.inputMode !== "none" && event.key.length === 1;
      return target.getAttribute("aria-expanded") === "true" || (!clicker && (tabbed || searchable));
    }
    if (clicker && presenting()) return false;
    const typing = target.matches("input") && !NOT_FOR_TYPING.includes(target.type);
    if (typing || target.isContentEditable || target.closest("textarea, canvas")) return true;
    if (target.matches(".cl-chore[aria-pressed=true]")) return true;
    if (clicker || !tabbed) return false;
    if (event.key === " ") return target.matches("button, select, summary, input:not([type=range]), [role=tab]");
    const steered = "select, [role=radio], [role=slider], [role=tab], [role=region]";
    return target.matches(steered) || (target.matches("input") && !root.contains(target));
  }

  function onKey(event) {
    if (event.key === "Tab") tabbed = true;
    const action = actions[event.key.length === 1 ? event.key.toLowerCase() : event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    if (!root.isConnected || !root.getClientRects().length || belongsToTarget(event)) return;
    if (action() === false) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    // A clicked button would otherwise still fire when the space bar comes back up.
    if (event.key === " " && !tabbed) document.activeElement?.blur();
  }

  document.addEventListener("keydown", onKey, true);
  document.addEventListener("pointerdown", onPointer, true);
  return () => {
    document.removeEventListener("keydown", onKey, true);
    document.removeEventListener("pointerdown", onPointer, true);
  };
}
