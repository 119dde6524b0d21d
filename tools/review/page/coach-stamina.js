// Each player's stamina through the match, with the coach's plan for it.
import { changesOf, coachOf } from "coach-data.js";
import { colour, element, surface } from "dom.js";
import { frameAt, lastFrame, match, present, squad } from "match.js";
import { seek, state, watch } from "state.js";

/** @typedef {import("match.js").Player} Player */

const LEGEND = [
  ["level", "stamina"],
  ["capacity", "capacity"],
  ["spending", "may spend it all"],
  ["due", "due off"],
  ["change", "replaced"],
];

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Player} player
 */
function drawChart(canvas, player) {
  const { pen, width, height } = surface(canvas);
  const { spending, dues } = coachOf(player.side);
  /** @param {number} cycle */
  const across = (cycle) => (width * frameAt(cycle)) / Math.max(1, lastFrame);
  /** @type {(values: Float32Array, full: number) => void} */
  const trace = (values, full) => {
    pen.beginPath();
    for (let x = 0; x <= width; x++) {
      const frame = Math.floor((x / width) * lastFrame);
      const share = present(player, frame) ? values[frame] / full : 0;
      pen.lineTo(x, height - 1 - share * (height - 3));
    }
  };
  /** @type {(cycle: number, stroke: string, dash: number[]) => void} */
  const mark = (cycle, stroke, dash) => {
    pen.strokeStyle = colour(stroke);
    pen.setLineDash(dash);
    pen.beginPath();
    pen.moveTo(across(cycle), 0);
    pen.lineTo(across(cycle), height);
    pen.stroke();
  };

  trace(player.stamina, match.stamina_max);
  pen.lineTo(width, height);
  pen.lineTo(0, height);
  [pen.fillStyle, pen.globalAlpha] = [colour(player.side), 0.45];
  pen.fill();
  [pen.strokeStyle, pen.fillStyle, pen.globalAlpha] = [colour("text"), colour("good"), 1];
  if (match.bench.stamina_capacity > 0) {
    trace(player.capacity, match.bench.stamina_capacity);
    pen.stroke();
  }
  for (const { from, to } of spending.filter((it) => it.player === player.shirt)) {
    pen.fillRect(across(from), height - 4, across(to) - across(from), 4);
  }
  pen.lineWidth = 2;
  for (const { cycle } of dues.filter((it) => it.player === player.shirt)) mark(cycle, "option", [3, 3]);
  for (const { cycle } of changesOf(player.side, player.shirt)) mark(cycle, "option", []);
}

/** @param {Player} player */
function chartRow(player) {
  const canvas = element("canvas", { class: "chart", role: "img", "aria-label": `Stamina of player ${player.shirt}` });
  canvas.addEventListener("click", (event) => seek((event.offsetX / canvas.clientWidth) * lastFrame));
  const observer = new ResizeObserver(() => (canvas.isConnected ? canvas.clientWidth && drawChart(canvas, player) : observer.disconnect()));
  observer.observe(canvas);
  return [element("b", {}, player.shirt), canvas];
}

const cursor = element("i", { class: "cursor" });
watch(["frame", "last"], () => cursor.style.setProperty("--played", String(state.frame / Math.max(1, lastFrame))));

/** @param {import("match.js").Side} side */
export function staminaCharts(side) {
  const players = squad(side).filter((player) => player.status.some(Boolean));
  const keys = LEGEND.map(([name, label]) => element("span", { class: `key-${name}` }, label));
  return [
    element("p", { class: `note legend ${side}` }, ...keys),
    element("div", { class: `stamina-charts ${side}` }, ...players.flatMap(chartRow), cursor),
  ];
}
