// The form that says what to run: plans and cases or journeys, the rig's own fields, and the estimate.
// The ticks always show what would run. ticks.py reads them by the same rules.

import { ask, latestOnly } from "./asking.js";

const form = document.getElementById("selection");
const everything = form.querySelector("[name=plans][value=all]");
const plans = [...form.querySelectorAll(".plan")].map((node) => ({
  node,
  box: node.querySelector("[name=plans]"),
  cases: [...node.querySelectorAll("[name=cases]")],
})).filter(({ cases }) => cases.length);

const patterns = () => form.elements.patterns.value.split(/\s+/).filter(Boolean);

function matches(pattern, id) {
  const source = pattern.replace(/[.+^${}()|[\]\\]/g, "\\$&").replace(/\*+/g, ".*").replaceAll("?", ".");
  const names = [id, id.split("[")[0]].flatMap((name) => [name, name.slice(name.indexOf("/") + 1)]);
  return names.some((name) => new RegExp(`^${source}$`).test(name));
}

const reaches = (pattern, { box, cases }) =>
  pattern.startsWith(`${box.value}/`) || cases.some(({ value }) => matches(pattern, value));

function show() {
  const all = patterns();
  for (const plan of plans) {
    const { node, box, cases } = plan;
    const own = all.filter((pattern) => reaches(pattern, plan));
    if (everything.checked) box.checked = !all.length || own.length > 0;
    if (box.checked || everything.checked) {
      for (const each of cases) {
        each.checked = box.checked && (!own.length || own.some((pattern) => matches(pattern, each.value)));
      }
    }
    const ticked = cases.filter((each) => each.checked).length;
    box.indeterminate = !box.checked && ticked > 0;
    node.querySelector("[data-count]").textContent = ticked ? `${ticked} / ${cases.length}` : cases.length;
  }
}

// Once cases are ticked singly, the ticks alone say what runs of that plan.
function tickSingly(plan) {
  const wasTicked = plan.box.checked, own = patterns().filter((pattern) => reaches(pattern, plan));
  plan.box.checked = !own.length && plan.cases.every((each) => each.checked);
  if (!wasTicked) return;
  const needed = (pattern) => !own.includes(pattern) || plans.some((x) => x.box.checked && reaches(pattern, x));
  form.elements.patterns.value = patterns().filter(needed).join(" ");
}

function follow(target) {
  const plan = plans.find(({ node }) => node.contains(target));
  if (target === everything) {
    for (const { box, cases } of plans) for (const each of [box, ...cases]) each.checked = everything.checked;
  } else if (plan) {
    everything.checked = false;
    if (target !== plan.box) return tickSingly(plan);
    // While the finder hides some of a plan's cases, its box is for those that are shown.
    const shown = plan.cases.filter((each) => !each.closest("[data-row]").hidden);
    const isWhole = shown.length === plan.cases.length;
    const wanted = isWhole ? target.checked : !shown.every((each) => each.checked);
    for (const each of shown) each.checked = wanted;
    if (isWhole && wanted) return;
    target.checked = !target.checked; // as it was, since tickSingly decides
    tickSingly(plan);
  }
}

// What is disabled is not sent, and keeps its ticks for when it is wanted again.
function suitExploring() {
  const { explore } = form.elements;
  for (const part of explore ? form.querySelectorAll("#drawn, #written, #trials") : []) {
    part.hidden = part.disabled = explore.checked !== (part.id === "drawn");
  }
}

function suitRig() {
  const rig = form.elements.rig.selectedOptions[0];
  const emulator = document.getElementById("emulator");
  if (emulator) emulator.hidden = emulator.querySelector("fieldset").disabled = "hardware" in rig.dataset;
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

function update() {
  show();
  suitExploring();
  suitRig();
  estimate();
}

form.addEventListener("input", ({ target }) => {
  if (!target.name || target.name === "confirmed") return;
  follow(target);
  update();
});
update();
