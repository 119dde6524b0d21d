// The coach's panel: what he decided and said and why, everyone's stamina, and the player types.
import { changeText, coachOf, substitutionsOf } from "coach-data.js";
import { staminaCharts } from "coach-stamina.js";
import { inferredTypes, offeredTypes } from "coach-types.js";
import { chip, element } from "dom.js";
import { SIDES, frameAt, match, teamName } from "match.js";
import { seek, state, watch } from "state.js";
import { addTab } from "tabs.js";

/** @typedef {import("match.js").Side} Side */
/** @typedef {import("coach-data.js").Remark} Remark */

/**
 * @param {Remark} remark
 * @param {Side} side
 */
function remarkRow({ cycle, kind, what, why }, side) {
  const text = element("span", {}, what, ...(why ? [element("em", {}, why)] : []));
  return element("button", { class: `row remark ${kind} ${side}`, onclick: () => seek(frameAt(cycle)) }, element("span", {}, cycle), text);
}

/**
 * @param {Remark[]} remarks
 * @param {Side} side
 * @param {string} none what stands there if there are none
 */
function remarkRows(remarks, side, none) {
  const rows = remarks.toSorted((a, b) => a.cycle - b.cycle).map((remark) => remarkRow(remark, side));
  return rows.length ? rows : [element("p", { class: "note" }, none)];
}

/** @param {Side} side */
function changes(side) {
  /** @type {Remark[]} */
  const made = substitutionsOf(side).map((change) => ({
    cycle: change.cycle,
    kind: "change",
    what: `${changeText(change)}.`,
    why: change.reason ?? "The logs hold no reason.",
  }));
  const others = coachOf(side).remarks.filter(({ kind }) => kind !== "message");
  return [
    element("h2", {}, "Decisions"),
    ...remarkRows([...others, ...made], side, "No substitution so far."),
    element("h2", {}, "Stamina"),
    ...staminaCharts(side),
  ];
}

/** @param {Side} side */
function messages(side) {
  const said = coachOf(side).remarks.filter(({ kind }) => kind === "message");
  return [element("h2", {}, "Messages to the players"), ...remarkRows(said, side, "None is known. They come from the command log, or from a coach who shows his mind.")];
}

/** @type {Record<string, (side: Side) => Node[]>} */
const VIEWS = { Bench: changes, Types: offeredTypes, Opponents: inferredTypes, Messages: messages };

export function showCoach() {
  const panel = addTab("coach");
  /** @type {Side | null} */
  let picked = null;
  let view = "Bench";
  const draw = () => {
    if (state.tab !== "coach") return;
    const side = picked ?? SIDES.find((team) => coachOf(team).roles.length) ?? SIDES[0];
    const teams = SIDES.map((team) => chip(teamName(team) || team, team === side, () => choose(team, view), team));
    const views = Object.keys(VIEWS).map((name) => chip(name, name === view, () => choose(side, name)));
    panel.replaceChildren(
      element("div", { class: "group", id: "coach-teams" }, ...teams),
      element("div", { class: "group", id: "coach-views" }, ...views),
      ...VIEWS[view](side),
    );
  };
  /** @type {(team: Side, name: string) => void} */
  const choose = (team, name) => {
    [picked, view] = [team, name];
    draw();
  };
  watch(["coach"], () => (picked = state.coach ?? picked));
  watch(["tab", "coach", "summary", "names"], draw);
  // A drill has no coaches.
  watch(["episodes"], () => document.querySelector("[aria-controls=coach]")?.toggleAttribute("hidden", match.episodes.length > 0));
}
