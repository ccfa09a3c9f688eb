// @ts-nocheck
// Moving a chore: drag it; or lift it with a tap or Enter, then tap a pile or use the arrow keys.

import { el } from "../common/dom.js";

const DRAG_PIXELS = 6;

// `board` has: piles, pileAt(x, y), held, hold(id), redraw() and moved(id).
export function listenForMoves(stage, board) {
  let grip = null;
  const choreAt = (event) => event.target.closest("button.cl-chore");

  function moveTo(id, pile) {
    if (!pile || pile === board.piles.pileOf(id)) return;
    board.piles.move(id, pile);
    board.redraw();
    board.moved(id);
  }

  function tap(id, pile) {
    const { held } = board;
    const elsewhere = held !== null && pile && pile !== board.piles.pileOf(held);
    board.hold(elsewhere || id === held ? null : id);
    if (elsewhere) moveTo(held, pile);
  }

  function startDrag() {
    const pile = board.piles.pileOf(grip.id);
    Object.assign(grip, { from: board.piles.all.indexOf(pile), position: pile.blocks.indexOf(grip.id) });
    grip.hand = el("bdi", "cl-hand", board.piles.block(grip.id).name);
    stage.append(grip.hand);
    board.hold(grip.id);
  }

  function onDown(event) {
    if (!board.piles.board.movable || event.button || grip) return;
    const node = choreAt(event);
    const { pointerId, clientX: x, clientY: y } = event;
    grip = { pointerId, x, y, node, id: node?.dataset.id ?? null };
    if (node) stage.setPointerCapture(pointerId);
  }

  function onMove(event) {
    if (event.pointerId !== grip?.pointerId || !grip.node) return;
    if (!grip.hand && Math.hypot(event.clientX - grip.x, event.clientY - grip.y) < DRAG_PIXELS) return;
    if (!grip.hand) startDrag();
    const corner = stage.getBoundingClientRect();
    grip.hand.style.left = `${event.clientX - corner.left}px`;
    grip.hand.style.top = `${event.clientY - corner.top}px`;
    // The chore is tried out in the pile below the pointer, so the totals show what a drop would do.
    const pile = board.pileAt(event.clientX, event.clientY);
    if (!pile || pile === board.piles.pileOf(grip.id)) return;
    board.piles.move(grip.id, pile);
    board.redraw();
  }

  function release(keep) {
    const { id, hand, from, position } = grip;
    grip = null;
    if (!hand) return;
    hand.remove();
    const home = board.piles.all[from];
    if (!keep) board.piles.move(id, home, position);
    else if (board.piles.pileOf(id) !== home) board.moved(id);
    board.hold(null);
  }

  function onUp(event) {
    if (event.pointerId !== grip?.pointerId) return;
    const { id, hand } = grip;
    release(true);
    if (!hand) tap(id, board.pileAt(event.clientX, event.clientY));
  }

  function onKey(event) {
    const id = choreAt(event)?.dataset.id;
    if (id === undefined || event.ctrlKey || event.metaKey || event.altKey) return;
    const { targets, all } = board.piles;
    const sideways = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const upwards = { ArrowDown: -1, ArrowUp: 1 }[event.key];
    if (upwards) {
      const ids = all.flatMap((pile) => pile.blocks);
      board.hold(null);
      board.focus(ids.at((ids.indexOf(id) + upwards) % ids.length));
    } else if (board.held !== id) {
      return;
    } else if (sideways && !grip) {
      const at = targets.indexOf(board.piles.pileOf(id));
      moveTo(id, at < 0 ? targets.at(Math.min(0, sideways)) : targets[at + sideways]);
    } else if (event.key === "Escape") {
      if (grip) release(false);
      board.hold(null);
    } else {
      return;
    }
    event.preventDefault();
    event.stopPropagation();
  }

  stage.addEventListener("pointerdown", onDown);
  stage.addEventListener("pointermove", onMove);
  stage.addEventListener("pointerup", onUp);
  stage.addEventListener("pointercancel", (event) => event.pointerId === grip?.pointerId && release(false));
  // A press on empty room is not captured, so it may end outside.
  stage.addEventListener("pointerleave", () => grip && !grip.node && release(false));
  stage.addEventListener("keydown", onKey);
  // A click with no pointer behind it comes from Enter, Space or a screen reader.
  stage.addEventListener("click", (event) => !event.detail && choreAt(event) && tap(choreAt(event).dataset.id));
  return {
    dragging: () => Boolean(grip?.hand),
    // A redraw can come at any moment, so a press outlasts it if its chore is still there.
    makeWayFor(piles) {
      if (grip && (grip.hand || !piles.board.movable || (grip.node && !piles.pileOf(grip.id)))) release(false);
    },
  };
}
