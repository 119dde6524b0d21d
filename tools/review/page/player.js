// The player panel: his true state and, from a recording, his decision and his errors.
import { optionsAt, recorded } from "beliefs.js";
import { byId, colour, definitions, element, surface } from "dom.js";
import { SIDES, lastFrame, present, squad, teamName } from "match.js";
import { choose, seek, state, watch } from "state.js";

/** A chart is at most so many means high, so that one spike does not flatten the rest. */
const CHART_MEANS = 5;
const panel = byId("player");
const metres = (value) => (Number.isNaN(value) ? "–" : `${value.toFixed(2)} m`);

function mean(values) {
  const measured = values.filter((value) => !Number.isNaN(value));
  return measured.reduce((sum, value) => sum + value, 0) / measured.length;
}

function shirtButton(player) {
  const properties = { class: recorded(player) ? "recorded" : "", "aria-pressed": player === state.player, onclick: () => choose(player) };
  return element("button", properties, player.shirt);
}

function facts(player, frame) {
  if (!present(player, frame)) return element("p", { class: "note" }, "Not on the pitch.");
  return definitions([
    ["Place", `${player.x[frame].toFixed(2)}, ${player.y[frame].toFixed(2)}`],
    ["Angles", `body ${player.body[frame]}°, neck ${player.neck[frame]}°, view ${player.view[frame]}°`],
    ["Stamina", player.stamina[frame] + (player.capacity[frame] < 0 ? "" : `, with ${player.capacity[frame]} in reserve`)],
    ["Type", player.type[frame]],
  ]);
}

function decision(mind, frame) {
  const options = optionsAt(mind, frame);
  const scores = options.map(({ score }) => score);
  const [low, high] = [Math.min(0, ...scores), Math.max(...scores)];
  const rows = options.map(({ letter, label, score }) =>
    element(
      "div",
      { class: "row", style: `--share: ${(100 * (score - low)) / (high - low || 1)}%` },
      element("span", {}, letter),
      element("span", {}, label),
      element("small", {}, score.toFixed(3)),
    ),
  );
  return [
    element("h2", {}, "Decision"),
    element("p", { id: "reason" }, mind.reason[frame] || "None in this cycle"),
    element("div", { id: "options" }, ...rows),
    definitions([["Said", mind.said[frame] || "–"], ["Heard", mind.heard[frame] || "–"]]),
  ];
}

/** Adds a chart of one error over the match, and returns the function that redraws it. */
function addChart(title, errors) {
  const now = element("span", { class: "note" });
  const canvas = element("canvas", { class: "chart", role: "img", "aria-label": title });
  canvas.addEventListener("click", (event) => seek(Math.round((event.offsetX / canvas.clientWidth) * lastFrame)));
  panel.append(element("div", { class: "chart-title" }, title, now), canvas);
  const columns = canvas.clientWidth;
  const edge = (column) => Math.floor((column / columns) * errors.length);
  const bars = Array.from({ length: columns }, (_, i) => mean(errors.subarray(edge(i), Math.max(edge(i) + 1, edge(i + 1)))) || 0);
  const overall = mean(errors);
  const top = Math.max(0.01, Math.min(Math.max(...bars), CHART_MEANS * overall) || 0);
  return () => {
    now.textContent = `now ${metres(errors[state.frame])} · mean ${metres(overall)} · scale ${metres(top)}`;
    const { pen, width, height } = surface(canvas);
    pen.fillStyle = colour(state.player.side);
    bars.forEach((bar, i) => pen.fillRect((i * width) / columns, height, 1, (-bar / top) * (height - 2)));
    pen.fillStyle = colour("text");
    pen.fillRect((state.frame / Math.max(1, lastFrame)) * (width - 1), 0, 1, height);
  };
}

/** Lays out what stays the same while the match plays, and returns the function that fills in the rest. */
function layOut() {
  const { player, mind } = state;
  panel.replaceChildren(...SIDES.map((side) => element("div", { class: `squad ${side}` }, ...squad(side).map(shirtButton))));
  if (!player) {
    panel.append(element("p", { class: "note" }, "Choose a player here or on the pitch. Those underlined have a flight recording."));
    return null;
  }
  const moment = element("div", {});
  panel.append(element("h2", { class: player.side }, `${teamName(player.side)} ${player.shirt}`), moment);
  if (!recorded(player)) panel.append(element("p", { class: "note" }, "No flight recording. Play with elftal match --record to see what he believed and why he acted."));
  if (mind) panel.append(element("h2", {}, "Errors of belief"));
  const charts = Object.entries(mind?.errors ?? {}).map(([title, errors]) => addChart(title, errors));
  return () => {
    moment.replaceChildren(facts(player, state.frame), ...(mind ? decision(mind, state.frame) : []));
    for (const draw of charts) draw();
  };
}

export function showPlayer() {
  let fillIn = null;
  watch(["tab", "player", "mind"], () => {
    fillIn = state.tab === "player" ? layOut() : null;
    fillIn?.();
  });
  watch(["frame"], () => fillIn?.());
}
