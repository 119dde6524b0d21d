// The player panel: his true state and, from a recording, his decision and his errors.
import { errors } from "beliefs.js";
import { addChart } from "charts.js";
import { byFrame, csvButton } from "csv.js";
import { describeDecision } from "decision.js";
import { byId, definitions, element } from "dom.js";
import { SIDES, lastFrame, playerId, present, squad, teamName } from "match.js";
import { chosenId, coachId, minds } from "minds.js";
import { describeOptions, inHisFrame } from "options.js";
import { choose, state, update, watch } from "state.js";

const panel = byId("player");
const recorded = (player) => minds.has(playerId(player));
const speed = (player, frame) => Math.hypot(player.vx[frame], player.vy[frame]);

function shirtButton(player) {
  const properties = { class: recorded(player) ? "recorded" : "", "aria-pressed": player === state.player, onclick: () => choose(player) };
  return element("button", properties, player.shirt);
}

function squadRow(side) {
  const properties = { class: "recorded", title: "The coach", "aria-pressed": side === state.coach, onclick: () => update({ player: null, coach: side, tab: "coach" }) };
  const coach = minds.has(coachId(side)) ? [element("button", properties, "C")] : [];
  return element("div", { class: `squad ${side}` }, ...squad(side).map(shirtButton), ...coach);
}

function facts(player, frame) {
  if (!present(player, frame)) return element("p", { class: "note" }, "Not on the pitch.");
  const pair = (x, y) => Object.values(inHisFrame(player, { x: x[frame], y: y[frame] })).map((metres) => metres.toFixed(2)).join(", ");
  const body = player.body[frame] - (player.side === "left" ? 0 : player.body[frame] > 0 ? 180 : -180);
  return definitions([
    ["Place", pair(player.x, player.y)],
    ["Velocity", pair(player.vx, player.vy)],
    ["Angles", `body ${body}°, neck ${player.neck[frame]}°, view ${player.view[frame]}°`],
    ["Stamina", player.stamina[frame] + (player.capacity[frame] < 0 ? "" : `, with ${player.capacity[frame]} in reserve`)],
    ["Type", player.type[frame]],
  ]);
}

/** Adds the charts, and returns the function that redraws them. */
function addCharts(player, mind) {
  const onPitch = (value) => (frame) => (present(player, frame) ? value(frame) : NaN);
  const beliefs = Object.entries(mind ? errors(player, mind) : {}).map(([title, value]) => ({ title, unit: "m", digits: 2, value }));
  const body = [
    { title: "Stamina", unit: "", digits: 0, value: onPitch((frame) => player.stamina[frame]) },
    { title: "Speed", unit: "", digits: 2, value: onPitch((frame) => speed(player, frame)) },
  ];
  const section = (title, series) => {
    if (series.length > 0) panel.append(element("h2", {}, title));
    return series.map((one) => addChart(panel, one, player.side));
  };
  const [ofBeliefs, ofBody] = [section("Errors of belief", beliefs), section("Body", body)];
  const columns = [...beliefs.map(({ title, value }) => [`${title} error`, value]), ...body.map(({ title, value }) => [title, value])];
  panel.append(csvButton("Save the charts as CSV", `player-${playerId(player)}`, () => byFrame(columns)));
  return () => {
    for (const draw of ofBeliefs) draw(mind.reason.length);
    for (const draw of ofBody) draw(lastFrame + 1);
  };
}

/** Lays out what stays the same while the match plays, and returns the function that fills in the rest. */
function layOut() {
  const { player, coach, mind } = state;
  panel.replaceChildren(...SIDES.map(squadRow));
  if (!chosenId()) {
    panel.append(element("p", { class: "note" }, "Choose a player here or on the pitch. Those underlined show what they believed and why they acted."));
    return null;
  }
  const [side, moment] = [coach ?? player.side, element("div", {})];
  panel.append(element("h2", { class: side }, `${teamName(side)} ${player?.shirt ?? "coach"}`), moment);
  if (coach) return () => moment.replaceChildren(element("p", { class: "note" }, mind?.reason[state.frame] || "His decisions are on the Coach tab."));
  moment.before(element("p", { class: "note", id: "frame" }, `In his team's frame: +x is to the ${side === "left" ? "right, and +y down" : "left, and +y up"}.`));
  if (!recorded(player)) panel.append(element("p", { class: "note" }, state.live ? "He does not show his mind." : "No flight recording. Play with elftal match --record to see what he believed and why he acted."));
  const drawCharts = addCharts(player, mind);
  return () => {
    moment.replaceChildren(facts(player, state.frame), ...(mind ? describeDecision(mind, state.frame, describeOptions(player, mind, state.frame)) : []));
    drawCharts();
  };
}

export function showPlayer() {
  let fillIn = null;
  watch(["tab", "player", "coach", "mind", "minds", "names"], () => {
    fillIn = state.tab === "player" ? layOut() : null;
    fillIn?.();
  });
  watch(["frame", "player"], () => update({ pointed: null }));
  watch(["frame"], () => fillIn?.());
  watch(["frames", "thoughts"], () => (state.running && state.frame < lastFrame) || fillIn?.());
}
