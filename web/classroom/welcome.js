// @ts-nocheck
// What the Class page shows while this browser has no class.

import { el } from "../common/dom.js";
import { action, notice } from "./parts.js";

const STEPS = [
  "Students scan a code and rate the chores on their phones. They need no account and no internet.",
  "They are dealt into households of 3 to 5, and each finds their own share.",
  "You reveal the recommended rule, then the paper's. Each phone shows that student's chores, and why they are fair.",
  "On the Bag filling page, Predict lets them vote on each step.",
];
const TEACHERS_LINK = /^(https?:\/\/\S+)\/teach#([\w-]{32,})$/;

function linkForm(onLink, said) {
  const input = Object.assign(el("input"), { type: "password", ariaLabel: "The teacher's link", autocomplete: "off" });
  const form = el("form", "", input, el("button", "", "Show that class"));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const [, base, token] = input.value.trim().match(TEACHERS_LINK) ?? [];
    if (token) onLink({ base, token, alone: true });
    else said.textContent = "Paste the whole of the teacher's link, with its /teach# part.";
  });
  return el("details", "", el("summary", "", "Use the teacher's link of a class that runs alone"), form);
}

export function welcome({ refusal, chores, limits }, message, { onOpen, onLink }) {
  const said = notice();
  const opener = (text, kind, className) => {
    const press = async () => {
      for (const node of buttons) node.disabled = true;
      said.textContent = (await onOpen(kind)) ?? "";
      for (const node of buttons) node.disabled = false;
    };
    return Object.assign(action(text, press, className), { disabled: Boolean(refusal) });
  };
  const buttons = [
    opener("Open a class to the network", "open", "cl-main"),
    opener("Rehearse on this computer", "rehearse"),
  ];
  said.textContent = [message, refusal].filter(Boolean).join(" ");
  return el(
    "div",
    "cl-welcome",
    el("ol", "", ...STEPS.map((step) => el("li", "", step))),
    !refusal && el("p", "", `They will rate your table's ${chores}.`),
    said,
    el("p", "", ...buttons),
    el(
      "small",
      "",
      `Anyone on this network who has the code can join, and the traffic is not encrypted. The dashboard itself is not opened up. A class takes ${limits}.`,
    ),
    linkForm(onLink, said),
  );
}
