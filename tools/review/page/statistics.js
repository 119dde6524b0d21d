// The statistics panel: each figure as a duel between the teams.
import { byId, element } from "dom.js";
import { SIDES, match } from "match.js";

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

export function showStatistics() {
  for (const { title, rows } of match.statistics) byId("statistics").append(element("h2", {}, title), ...rows.map(duel));
}
