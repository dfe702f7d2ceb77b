// The desk. The page sends back the stamp of each panel that it has shown, and the run ends when
// those stop. Nothing here needs to work for the rig to become safe.

import { ask, Refusal } from "./asking.js";

const PATIENCE = 5000, RETRY = 200;
const { run, key, mine, realTime } = document.body.dataset;
const isMine = mine !== undefined;
const all = (selector, root = document) => [...root.querySelectorAll(selector)];
const part = (id) => document.getElementById(id);
const body = (fields) => new URLSearchParams({ form_key: key, ...fields });
const post = (to, fields) =>
  ask(`/desk/${run}/${to}`, { method: "POST", body: body(fields), signal: AbortSignal.timeout(PATIENCE) });
const press = (button, pressed) => button.setAttribute("aria-pressed", pressed);

const shown = new Map();
let step, sending = Promise.resolve();

function takeOver(page) {
  for (const fresh of all("[data-live]", page)) {
    const old = part(fresh.id), html = fresh.outerHTML;
    if (shown.get(fresh.id) === html || old.querySelector("button:active")) continue;
    shown.set(fresh.id, html);
    old.replaceWith(fresh);
  }
}

function markControls(panel) {
  const state = ["frozen", "missed"].includes(panel?.state) ? "paused" : panel?.state;
  for (const each of all("[data-when]")) {
    each.disabled = !isMine || !each.dataset.when.split(" ").includes(state);
  }
  if (!panel) return;
  for (const control of all("[data-control]")) {
    const value = String(panel.driven[control.dataset.control] ?? control.dataset.rest);
    for (const button of all("[data-value]", control)) press(button, button.dataset.value === value);
    for (const output of all("output", control)) output.value = value;
  }
  for (const button of all("[data-pace]")) press(button, Number(button.dataset.pace) === panel.pace);
  all("#steps button").forEach((button, index) => {
    press(button, panel.breakpoints.includes(index));
    button.dataset.do = panel.breakpoints.includes(index) ? "unbreak" : "break";
  });
}

function markStep(index) {
  const list = part("steps");
  if (!list || !index || index === step) return;
  list.querySelector("[aria-current]")?.removeAttribute("aria-current");
  const row = list.children[(step = index)];
  row.setAttribute("aria-current", "step");
  list.scrollTop = row.offsetTop - list.clientHeight / 3;
}

async function follow() {
  for (;;) {
    const status = part("status").dataset, panel = status.panel ? JSON.parse(status.panel) : null;
    if (status.ended) return location.assign(`/runs/${run}`);
    markControls(panel);
    markStep(status.step);
    try {
      const reply = await post("panel", isMine && panel ? { seen: panel.stamp } : {});
      takeOver(new DOMParser().parseFromString(await reply.text(), "text/html"));
      part("away").hidden = true;
    } catch (error) {
      if (error.status === 401 || error.status === 403) return location.reload();
      part("away").hidden = false;
      await new Promise((done) => setTimeout(done, RETRY));
    }
  }
}

// One after another, so that they arrive as they were given. None is sent twice.
function send(to, fields, done) {
  const given = performance.now();
  sending = sending.then(async () => {
    if (performance.now() - given > PATIENCE) return;
    try {
      await post(to, fields);
      part("refusal").replaceChildren();
      done?.();
    } catch (error) {
      if (error instanceof Refusal) part("refusal").replaceChildren(error.note());
    }
  });
}

document.addEventListener("click", ({ target }) => {
  const button = target.closest("button[data-do]");
  if (button) send("order", { ...button.dataset });
  else if (target.closest("#refusal")) part("refusal").replaceChildren();
});

document.addEventListener("submit", (event) => {
  const { target: form, submitter } = event;
  if (!form.dataset.to) return;
  event.preventDefault();
  const fields = { ...form.dataset, ...Object.fromEntries(new FormData(form, submitter)) };
  if (fields.do === "release") delete fields.value;
  send(form.dataset.to, fields, () => fields.do !== "hold" && form.reset());
});

// Only quicker than waiting for the stamps to grow old.
addEventListener("pagehide", () => {
  if (isMine && realTime !== undefined) navigator.sendBeacon(`/desk/${run}/order`, body({ do: "leave" }));
});

follow();
