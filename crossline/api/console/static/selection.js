// The form that says what to run: plans and cases or journeys, the rig's own fields, and the estimate.

import { ask, latestOnly } from "./asking.js";

const form = document.getElementById("selection");
const everything = form.querySelector("[name=plans][value=all]");
const plans = [...form.querySelectorAll(".plan")].map((node) => ({
  node,
  box: node.querySelector("[name=plans]"),
  cases: [...node.querySelectorAll("[name=cases]")],
})).filter(({ cases }) => cases.length);

function tick(plan, checked) {
  for (const box of [plan.box, ...plan.cases]) box.checked = checked;
}

function follow(target) {
  const plan = plans.find(({ node }) => node.contains(target));
  if (target === everything) plans.forEach((each) => tick(each, everything.checked));
  else if (target === plan?.box) tick(plan, target.checked);
  for (const { box, cases } of plans) {
    box.checked = cases.every((each) => each.checked);
    box.indeterminate = !box.checked && cases.some((each) => each.checked);
  }
  if (plan) everything.checked &&= plans.every(({ box }) => box.checked);
}

// What is disabled is not sent, and keeps its ticks for when it is wanted again.
function suitExploring() {
  const { explore } = form.elements;
  for (const [id, wanted] of [["drawn", explore.checked], ["written", !explore.checked]]) {
    const part = document.getElementById(id);
    part.hidden = part.disabled = !wanted;
  }
}

function suitRig() {
  const rig = form.elements.rig.selectedOptions[0];
  const emulator = document.getElementById("emulator");
  emulator.hidden = emulator.querySelector("fieldset").disabled = "hardware" in rig.dataset;
  for (const part of form.querySelectorAll("[data-confirms]")) {
    part.hidden = part.disabled = part.dataset.confirms !== rig.value;
    if (part.hidden) part.querySelector("input").checked = false;
  }
}

const preview = document.getElementById("preview");
const estimate = !preview ? () => {} : latestOnly(
  async () => {
    preview.setAttribute("aria-busy", "true");
    const body = new URLSearchParams(new FormData(form));
    return (await ask(form.dataset.preview, { method: "POST", body })).text();
  },
  (html) => {
    preview.innerHTML = html;
    preview.removeAttribute("aria-busy");
  },
  (note) => {
    preview.replaceChildren(note);
    preview.removeAttribute("aria-busy");
  },
  200,
);

form.addEventListener("input", ({ target }) => {
  if (!target.name || target.name === "confirmed") return;
  follow(target);
  suitExploring();
  suitRig();
  estimate();
});
for (const plan of plans) tick(plan, plan.box.checked || everything.checked);
suitExploring();
suitRig();
estimate();
