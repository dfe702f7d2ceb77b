// Draws the timeline's lanes on a canvas. A value holds from its point until the next one.

export const AXIS = 40;
export const heightOf = (lane) => (lane.kind === "analogue" ? 52 : 36);

const style = getComputedStyle(document.documentElement);
const colour = (name) => style.getPropertyValue(`--${name}`);
const FONT = `11px ${getComputedStyle(document.body).fontFamily}`;

export function valueAt(points, at) {
  let value = null;
  for (const [then, changed] of points) {
    if (then > at) break;
    value = changed;
  }
  return value;
}

export const figure = (value) => (typeof value === "number" ? String(Number(value.toFixed(2))) : String(value ?? "–"));

// The stretches in view. Each is at least a pixel wide, so that the shortest pulse shows at any scale.
function stretches(points, x, end, room) {
  return points.flatMap(([at, value], index) => {
    const from = x(at), to = x(points[index + 1]?.[0] ?? end);
    if (to < 0 || from > room) return [];
    const left = Math.round(Math.max(from, -2));
    return { left, width: Math.max(Math.round(Math.min(to, room + 2)) - left, 1), value };
  });
}

function stroke(pen, parts, y, passing) {
  pen.strokeStyle = colour(passing ? "good" : "accent");
  pen.lineWidth = 1.5;
  pen.setLineDash(passing ? [5, 3] : []);
  pen.beginPath();
  parts.forEach(({ left, width, value }, index) => {
    if (value === null) return;
    pen[(parts[index - 1]?.value ?? null) === null ? "moveTo" : "lineTo"](left, y(value));
    pen.lineTo(left + width, y(value));
  });
  pen.stroke();
  pen.setLineDash([]);
}

function digital(pen, own, other, height) {
  pen.fillStyle = colour("accent-wash");
  for (const { left, width, value } of own) if (value) pen.fillRect(left, 9, width, height - 18);
  stroke(pen, other, (value) => (value ? 5 : height - 5), true);
  stroke(pen, own, (value) => (value ? 9 : height - 9), false);
}

function analogue(pen, own, other, height) {
  const seen = [...own, ...other].filter((part) => part.value !== null);
  if (!seen.length) return;
  const values = seen.map((part) => part.value);
  const low = values.reduce((a, b) => Math.min(a, b)), high = values.reduce((a, b) => Math.max(a, b));
  const y = (value) => (high === low ? height / 2 : height - 7 - ((value - low) / (high - low)) * (height - 14));
  stroke(pen, other, y, true);
  stroke(pen, own, y, false);
  pen.fillStyle = colour("dim");
  label(pen, figure(high), 4, 12);
  if (high !== low) label(pen, figure(low), 4, height - 4);
}

function state(pen, own, other, height) {
  const rows = other.length ? [[own, 3, 14, false], [other, 19, 14, true]] : [[own, 8, height - 16, false]];
  for (const [parts, top, tall, passing] of rows) {
    pen.strokeStyle = colour(passing ? "good" : "accent");
    pen.lineWidth = 1;
    pen.setLineDash(passing ? [4, 2] : []);
    for (const { left, width, value } of parts.filter((part) => part.value !== null)) {
      pen.fillStyle = colour(passing ? "good-wash" : "accent-wash");
      pen.fillRect(left, top, width, tall);
      pen.strokeRect(left + 0.5, top + 0.5, width, tall);
      pen.fillStyle = colour("ink");
      if (pen.measureText(value).width + 8 < width) pen.fillText(value, left + 6, top + tall / 2 + 4);
    }
  }
  pen.setLineDash([]);
}

function hatch(pen, parts, height) {
  for (const { left, width } of parts.filter((part) => part.value === null)) {
    pen.fillStyle = "#c3cad4";
    for (let dot = left; dot < left + width; dot += 4) pen.fillRect(dot, 10, 1, height - 20);
  }
}

function label(pen, text, x, y) {
  pen.save();
  Object.assign(pen, { strokeStyle: colour("paper"), lineWidth: 3, lineJoin: "round" });
  pen.strokeText(text, x, y);
  pen.restore();
  pen.fillText(text, x, y);
}

function upright(pen, x, top, bottom, name, dashes = []) {
  Object.assign(pen, { strokeStyle: colour(name), fillStyle: colour(name), lineWidth: 1 });
  pen.setLineDash(dashes);
  pen.beginPath();
  pen.moveTo(Math.round(x) + 0.5, top);
  pen.lineTo(Math.round(x) + 0.5, bottom);
  pen.stroke();
  pen.setLineDash([]);
}

function axis(pen, { start, end }, x, width, height) {
  const rough = ((end - start) / width) * 80, power = 10 ** Math.floor(Math.log10(rough));
  const step = [1, 2, 5, 10].map((factor) => factor * power).find((each) => each >= rough);
  for (let n = Math.ceil(start / step); n * step <= end; n++) {
    upright(pen, x(n * step), AXIS - 16, height, "rule");
    pen.fillStyle = colour("dim");
    pen.fillText(`${Number((n * step).toFixed(6))} s`, x(n * step) + 4, AXIS - 6);
  }
}

// Names are written left to right, each clear of the one before, and inside the picture.
function flags(pen, marks, x, width, height) {
  const shown = marks.filter(({ at }) => x(at) >= 0 && x(at) <= width).sort((a, b) => a.at - b.at);
  const widths = shown.map(({ text }) => pen.measureText(text).width + 8);
  let free = 2;
  shown.forEach(({ at, text, tone, dashes }, index) => {
    const needed = widths.slice(index).reduce((a, b) => a + b);
    const before = index < shown.length - 1 && x(shown[index + 1].at) - x(at) < widths[index];
    const left = Math.max(Math.min(before ? x(at) - widths[index] + 4 : x(at) + 4, width - needed), free);
    upright(pen, x(at), 4, height, tone, dashes);
    label(pen, text, left, 15);
    free = left + widths[index];
  });
}

export function draw(canvas, { view, lanes, marks, cursor, seconds, passingEnd }) {
  const height = lanes.reduce((sum, lane) => sum + heightOf(lane), AXIS);
  canvas.style.height = `${height}px`;
  const width = canvas.clientWidth, pen = canvas.getContext("2d");
  Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = FONT;
  const x = (at) => ((at - view.start) / (view.end - view.start)) * width;
  axis(pen, view, x, width, height);
  pen.save();
  pen.translate(0, AXIS);
  pen.fillStyle = colour("rule");
  pen.fillRect(0, -1, width, 1);
  for (const lane of lanes) {
    const own = stretches(lane.points, x, seconds, width), tall = heightOf(lane);
    hatch(pen, own, tall);
    ({ digital, analogue, state })[lane.kind](pen, own, stretches(lane.passing, x, passingEnd, width), tall);
    pen.fillStyle = colour("rule");
    pen.fillRect(0, tall - 1, width, 1);
    pen.translate(0, tall);
  }
  pen.restore();
  flags(pen, marks, x, width, height);
  upright(pen, x(cursor), AXIS - 18, height, "ink");
  pen.fillRect(Math.round(x(cursor)) - 3, AXIS - 20, 7, 4);
}
