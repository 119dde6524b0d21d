// The statistics panel: each figure as a duel between the teams.
import { byFrame, csvButton } from "csv.js";
import { byId, element } from "dom.js";
import { SIDES, ball, match, modeAt } from "match.js";

function duel({ label, values, texts }) {
  const total = values[0] + values[1];
  const bars = SIDES.map((side, team) => element("i", { class: side, style: `flex: ${total ? values[team] / total : 0}` }));
  return element(
    "div",
    { class: "figure" },
    element("b", {}, texts[0]),
    element("span", {}, label),
    element("b", {}, texts[1]),
    element("div", { class: "duel" }, ...bars),
  );
}

const figures = () => [["group", "figure", ...match.names], ...match.statistics.flatMap(({ title, rows }) => rows.map(({ label, values }) => [title, label, ...values]))];
const territory = () => byFrame([["mode", modeAt], ["ball x", (frame) => ball.x[frame]], ["ball y", (frame) => ball.y[frame]]]);

export function showStatistics() {
  byId("statistics").replaceChildren(
    ...match.statistics.flatMap(({ title, rows }) => [element("h2", {}, title), ...rows.map(duel)]),
    element("div", { class: "group" }, csvButton("Save as CSV", "statistics", figures), csvButton("Save the timeline as CSV", "timeline", territory)),
  );
}
