// A case's timeline: which signals and which stretch of time are shown, and the cursor.

import { ask, latestOnly, say } from "./asking.js";
import { AXIS, draw, figure, heightOf, valueAt } from "./timeline-plot.js";
import { followWithFrames } from "./timeline-frames.js";

const MAX_LANES = 40, FIRST_LANES = 9, SHORTEST = 0.01;
const byId = (id) => document.getElementById(id);
const root = byId("timeline"), canvas = byId("plot"), note = byId("timeline-note");
const given = JSON.parse(root.dataset.timeline);
const seconds = Math.max(given.seconds, SHORTEST);
const showFrames = followWithFrames(byId("frames"), given.frames);

let signals = {}, lanes = [], view = { start: 0, end: seconds }, cursor = 0;
let checkName = null, passing = null;

const clamp = (value, low, high) => Math.min(Math.max(value, low), high);
const element = (tag, properties) => Object.assign(document.createElement(tag), properties);
const check = () => given.checks[checkName];

// A passing run is moved so that the check starts at the same moment in both.
function shift() {
  const mine = check(), theirs = passing?.checks[checkName];
  return mine?.since != null && theirs?.since != null ? mine.since - theirs.since : 0;
}

async function load(source, offset, more = {}) {
  const span = view.end - view.start; // a screen more on each side, for panning
  const query = new URLSearchParams({
    start: Math.max(view.start - span, 0) - offset,
    end: Math.min(view.end + span, seconds + span) - offset,
    columns: clamp(3 * canvas.clientWidth, 300, 8000),
    ...more,
  });
  for (const { name } of lanes) query.append("name", name);
  return (await ask(`${source.url}&${query}`)).json();
}

const refuse = (refusal) => note.replaceChildren(refusal);
const fetchPoints = latestOnly(
  () => Promise.all([load(given, 0), passing && load(passing, shift())]),
  ([own, other]) => {
    for (const lane of lanes) {
      lane.points = own.points[lane.name] ?? [];
      lane.passing = (other?.points[lane.name] ?? []).map(([at, value]) => [at + shift(), value]);
    }
    note.replaceChildren();
    paint();
    root.dataset.ready = "true";
  },
  refuse,
  40,
);

function paint() {
  const { since, deadline, at, failed } = check() ?? {};
  const decided = failed ? `✕ ${say("failed", "不通过")}` : checkName;
  const marks = [
    { at: since, text: say("timed from", "计时起点"), tone: "dim", dashes: [2, 2] },
    { at: deadline, text: say("limit", "时限"), tone: "doubt", dashes: [6, 3] },
    { at, text: decided, tone: failed ? "bad" : "good" },
  ].filter((mark) => mark.at != null);
  draw(canvas, { view, lanes, marks, cursor, seconds, passingEnd: passing && passing.seconds + shift() });
  const step = given.steps.filter((started) => started !== null && started <= cursor).length;
  byId("moment").value = `${cursor.toFixed(3)} s`;
  byId("step").textContent = step ? say(`step ${step}`, `第 ${step} 步`) : "";
  for (const lane of lanes) {
    const text = (points) => `${figure(valueAt(points, cursor))} ${lane.unit ?? ""}`.trim();
    lane.outputs[0].value = text(lane.points);
    lane.outputs[1].value = passing ? text(lane.passing) : "";
  }
}

function setLanes(names) {
  lanes = [...new Set(names)].filter((name) => name in signals).slice(0, MAX_LANES).map((name) =>
    lanes.find((lane) => lane.name === name) ?? { name, ...signals[name], points: [], passing: [] });
  const top = element("div");
  top.append(element("span", { id: "step", className: "dim" }), element("output", { id: "moment" }));
  top.style.height = `${AXIS}px`;
  byId("labels").replaceChildren(top, ...lanes.map(labelOf));
}

function labelOf(lane) {
  const row = element("div", { className: check()?.signals.includes(lane.name) ? "judged" : "" });
  const remove = element("button", { className: "bare", textContent: "×" });
  remove.setAttribute("aria-label", say(`Remove ${lane.name}`, `移除 ${lane.name}`));
  remove.onclick = () => {
    setLanes(lanes.filter((each) => each !== lane).map((each) => each.name));
    paint();
    canvas.focus({ preventScroll: true });
  };
  lane.outputs = [element("output"), element("output", { className: "passing" })];
  for (const output of lane.outputs) output.setAttribute("aria-live", "off");
  const name = element("span", { className: "id", textContent: lane.name, title: lane.name });
  const meaning = element("small", { textContent: lane.label, title: lane.label });
  row.append(name, lane.outputs[0], meaning, lane.outputs[1], remove);
  row.style.height = `${heightOf(lane)}px`;
  return row;
}

function look(start, span) {
  const room = seconds * 1.02;
  span = clamp(span, SHORTEST, room);
  start = clamp(start, 0, room - span);
  view = { start, end: start + span };
  paint();
  fetchPoints();
}

function zoom(factor, around = clamp(cursor, view.start, view.end)) {
  const span = view.end - view.start, wanted = Math.max(span * factor, SHORTEST);
  look(around - ((around - view.start) * wanted) / span, wanted);
}

function point(at) {
  cursor = clamp(at, 0, seconds);
  const span = view.end - view.start;
  if (cursor < view.start || cursor > view.end) look(cursor - span / 2, span);
  else paint();
  showFrames(cursor);
}

// The check's own signals come first. Then, on opening, those that tell most cases' story.
function openAt(name) {
  checkName = name;
  const { signals: own = [], since, at } = check() ?? {};
  const story = /^train\.(speed|emergency_brake|doors)$|^[ab]\.c...\.(in_control|mode)$/;
  const usual = Object.keys(signals).filter((each) => story.test(each) && signals[each].varies);
  const rank = (each) => (each === "train.speed" ? 0 : each.endsWith("mode") ? 1 : 2);
  const first = [...new Set([...own, ...usual.sort((a, b) => rank(a) - rank(b)), "supply.output"])];
  // A recording made elsewhere may have none of those.
  if (!first.some((each) => each in signals)) first.unshift(...Object.keys(signals).sort((a, b) => signals[b].varies - signals[a].varies));
  setLanes(lanes.length ? [...own, ...lanes.map((lane) => lane.name)] : first.slice(0, Math.max(FIRST_LANES, own.length)));
  const from = since ?? at, room = since == null ? 8 : Math.max((at - since) / 5, 1);
  if (at == null) look(0, Infinity);
  else look(from - room, at - from + 2 * room);
  point(at ?? 0);
}

function edge(direction) {
  const edges = lanes.filter((lane) => lane.kind !== "analogue").flatMap((lane) => lane.points.slice(1).map(([at]) => at));
  const ahead = edges.filter((at) => (at - cursor) * direction > 0).sort((a, b) => (a - b) * direction);
  point(ahead[0] ?? cursor + direction * (view.end - view.start));
}

const nudge = (share) => point(cursor + share * (view.end - view.start));
const commands = { in: () => zoom(0.5), out: () => zoom(2), whole: () => look(0, Infinity) };
const keys = {
  "+": commands.in, "=": commands.in, "-": commands.out, Home: commands.whole,
  "[": () => edge(-1), "]": () => edge(1),
  ArrowLeft: (far) => nudge(far ? -0.2 : -0.01), ArrowRight: (far) => nudge(far ? 0.2 : 0.01),
};
const timeOf = ({ offsetX }) => view.start + (offsetX / canvas.clientWidth) * (view.end - view.start);

function listen() {
  let drag = null;
  canvas.onpointerdown = (event) => {
    drag = { x: event.offsetX, start: view.start, moved: false };
    canvas.setPointerCapture(event.pointerId);
  };
  canvas.onpointermove = ({ offsetX }) => {
    if (!drag || !(drag.moved ||= Math.abs(offsetX - drag.x) > 3)) return;
    const span = view.end - view.start;
    look(drag.start - ((offsetX - drag.x) / canvas.clientWidth) * span, span);
  };
  canvas.onpointerup = (event) => drag && !drag.moved && point(timeOf(event));
  canvas.onlostpointercapture = () => (drag = null);
  canvas.addEventListener("wheel", (event) => {
    if (!event.ctrlKey) return;
    event.preventDefault();
    zoom(event.deltaY > 0 ? 1.3 : 1 / 1.3, timeOf(event));
  }, { passive: false });
  canvas.onkeydown = (event) => {
    if (!(event.key in keys) || event.ctrlKey || event.altKey || event.metaKey) return;
    event.preventDefault();
    keys[event.key](event.shiftKey);
  };
  document.addEventListener("click", ({ target }) => {
    if (target.dataset.do) commands[target.dataset.do]();
    if (!target.dataset.check) return;
    openAt(target.dataset.check);
    root.scrollIntoView({ block: "nearest" });
    canvas.focus({ preventScroll: true });
  });
  byId("add").onchange = ({ target }) => {
    if (!(target.value in signals)) return;
    setLanes([...lanes.map((lane) => lane.name), target.value]);
    target.value = "";
    look(view.start, view.end - view.start);
  };
  byId("overlay").onchange = ({ target }) => {
    passing = given.passes[target.value] ?? null;
    byId("overlay-key").hidden = !passing;
    fetchPoints();
  };
  addEventListener("resize", paint);
}

latestOnly(() => load(given, 0, { catalogued: true }), (listing) => {
  signals = listing.signals;
  const names = Object.keys(signals).sort((a, b) => signals[b].varies - signals[a].varies);
  byId("signal-names").append(...names.map((value) => element("option", { value, label: signals[value].label })));
  openAt(given.cause);
  listen();
}, refuse, 0)();
