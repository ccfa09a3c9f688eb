// @ts-nocheck
// The form on which a student gives a nickname and rates each chore with one tap.

import { el, embeddedData } from "../common/dom.js";
import { notice } from "./parts.js";

function scale(chore, position, draft, onChange) {
  const choices = Array.from({ length: embeddedData().highest }, (_, k) => {
    const value = k + 1;
    const input = Object.assign(el("input"), { type: "radio", name: `chore-${position}`, value });
    input.checked = draft.costs[position] === value;
    input.addEventListener("change", () => {
      draft.costs[position] = value;
      onChange();
    });
    return el("label", "", input, el("span", "", `${value}`));
  });
  return el("fieldset", "cl-scale", el("legend", "", el("bdi", "", chore)), ...choices);
}

// `send` may throw a refusal, which is shown while everything typed stays.
export function ratingForm(chores, draft, onChange, send) {
  const { highest, longestName } = embeddedData();
  const name = Object.assign(el("input"), {
    value: draft.name,
    maxLength: longestName,
    dir: "auto",
    autocomplete: "off",
  });
  const said = notice();
  const scales = chores.map((chore, position) => scale(chore, position, draft, changed));
  const submit = el("button", "cl-main", "Send");
  const form = el(
    "form",
    "",
    el("label", "cl-field", "Your nickname, which the room will see", name),
    el("h1", "", "How much do you mind each chore?"),
    el("p", "", `1 is hardly at all, and ${highest} is dreadful.`),
    ...scales,
    said,
    submit,
  );

  function changed() {
    draft.name = name.value;
    said.textContent = "";
    onChange();
  }

  name.addEventListener("input", changed);
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    const unrated = chores.findIndex((_, position) => !draft.costs[position]);
    const [culprit, complaint] = name.value.trim()
      ? [scales[unrated], `Rate ${chores[unrated]} too.`]
      : [name.parentNode, "Give a nickname."];
    if (culprit) return complain(culprit, complaint);
    Object.assign(submit, { disabled: true, textContent: "Sending…" });
    await send().catch((error) => complain(/nickname/.test(error.message) ? name.parentNode : submit, error.message));
    Object.assign(submit, { disabled: false, textContent: "Send" });
  });

  function complain(node, message) {
    said.textContent = message;
    node.before(said);
    said.scrollIntoView({ block: "center" });
  }

  return form;
}
