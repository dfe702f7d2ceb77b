// The live run's speed chart. Its samples are kept with the tab, so they outlast a reload.

const SECONDS = 120, LONGEST_GAP = 5;
const reading = document.getElementById("speed").dataset;
const [permitted, speed] = document.querySelectorAll("#speed-chart path");
let kept = JSON.parse(sessionStorage.getItem("speeds")) ?? { samples: [] };

function sample() {
  if (!reading.case) return;
  const at = Number(reading.at), subject = `${location.pathname} ${reading.case}`;
  const earlier = kept.subject === subject ? kept.samples : [];
  const samples = earlier.filter(([then]) => then < at && then >= at - SECONDS);
  samples.push([at, reading.speed, reading.permitted]);
  kept = { subject, samples };
  sessionStorage.setItem("speeds", JSON.stringify(kept));
  const start = Math.max(at - SECONDS, samples[0][0]);
  for (const [path, column] of [[speed, 1], [permitted, 2]]) {
    // On a simulated clock the samples are far apart, and a line between them would be a guess.
    const joins = (row, last) => last?.[column] && row[0] - last[0] <= LONGEST_GAP;
    const moves = samples.map((row, index) => row[column] &&
      `${joins(row, samples[index - 1]) ? "L" : "M"}${row[0] - start} ${Math.abs(row[column])}h.3`);
    path.setAttribute("d", moves.join(""));
  }
}

sample();
document.addEventListener("refreshed", sample);
