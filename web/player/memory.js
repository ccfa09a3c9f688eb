// @ts-nocheck
// What players remember while the page lives: where each stood, and where the next one should start.

export const memory = { positions: new Map(), preferences: {}, linkUsed: false, arrival: null };

// Turning back lands on a stop's last step, and any other way there on its first.
export function expectArrival(stop, direction) {
  memory.arrival = { stop, step: direction < 0 ? Number.POSITIVE_INFINITY : 0 };
}

export function startingStep(data, view) {
  const address = new URLSearchParams(location.search);
  const step = Number(address.get("step"));
  const place = { step: Number.isInteger(step) && step > 0 ? step : 0, scene: address.get("scene") ?? "" };
  const linked = view.stepAt ? view.stepAt(place) : place.step - 1;
  const fromLink = !memory.linkUsed && linked > 0;
  memory.linkUsed = true;
  if (fromLink) return linked;
  if (memory.arrival && memory.arrival.stop === data.stop) {
    const { step } = memory.arrival;
    memory.arrival = null;
    return step;
  }
  const before = memory.positions.get(data.name);
  if (before?.story === data.story) return before.atEnd ? Number.POSITIVE_INFINITY : before.step;
  // Whoever watches the outcome, or sets thresholds by hand, wants to see how the outcome changes.
  const wantsOutcome = before?.subject === data.subject && (before?.atEnd || data.byHand);
  return wantsOutcome ? Number.POSITIVE_INFINITY : 0;
}
