// Breakpoints, commands by hand, moving things in a pause, and saving a moment.
import { seatName } from "banner.js";
import { byId, element } from "dom.js";
import { SIDES, lastFrame, playerId, teamName } from "match.js";
import { chosenId } from "minds.js";
import { ask, order, remark } from "orders.js";
import { dragging } from "pitch.js";
import { state, update, watch } from "state.js";
import { status } from "stream.js";

/** @typedef {{cycle?: number, mode?: string, behaviour?: [string, string], substitution?: string}} Breakpoint */

const MODES = "play_on kick_off kick_in free_kick corner_kick goal_kick goal offside foul_charge back_pass indirect_free_kick penalty_setup".split(" ");

const isStanding = () => status()?.standing === true && state.frame === lastFrame;

/**
 * One line to type and a button. The line is emptied if `submit` gives something.
 * @param {string} id
 * @param {string} verb
 * @param {(text: string) => Promise<unknown>} submit
 * @param {HTMLElement[]} before
 */
function form(id, verb, submit, ...before) {
  const input = element("input", { id, type: "text", required: "", autocomplete: "off", spellcheck: "false", "aria-label": verb });
  const onsubmit = async (/** @type {Event} */ event) => {
    event.preventDefault();
    if (!(await submit(input.value.trim()))) return;
    input.value = "";
    input.blur();
  };
  const fields = element("fieldset", {}, ...before, input, element("button", { id: `${id}-submit` }, verb));
  byId("tools").append(element("form", { onsubmit }, fields));
  return { input, fields };
}

/** @type {(kind: string, text: string) => Breakpoint | string} one, or why there is none */
function breakpointFrom(kind, text) {
  const seat = chosenId();
  if (kind === "mode") return { mode: text };
  if (kind === "substitution") {
    const side = SIDES.find((team) => [team, teamName(team)].includes(text));
    return side ? { substitution: side } : "Name a team: left or right.";
  }
  if (kind === "behaviour") return seat ? { behaviour: [seat, text] } : "Choose a player first.";
  return /^\d{1,9}$/.test(text) ? { cycle: Number(text) } : "A cycle is a whole number.";
}

/** Those that the chosen player has lately asked or used. */
function knownBehaviours() {
  const lately = (/** @type {string} */ column) => state.mind?.[column].slice(-1000) ?? [];
  return new Set([...new Set([...lately("declined"), ...lately("behaviour")])].flatMap((names) => names.split("\n")).filter(Boolean));
}

function addBreakpointForm() {
  const kind = element("select", { id: "break-kind", "aria-label": "Break on" }, ...["cycle", "mode", "behaviour", "substitution"].map((name) => element("option", {}, name)));
  const hints = element("datalist", { id: "break-hints" });
  const add = async (/** @type {string} */ text) => {
    const breakpoint = breakpointFrom(kind.value, text);
    return typeof breakpoint === "string" ? remark(breakpoint, true) : order({ add_breakpoint: breakpoint });
  };
  const { input, fields } = form("break", "Break", add, kind, hints);
  input.setAttribute("list", hints.id);
  const hint = () => {
    const names = { mode: MODES, behaviour: [...knownBehaviours()], substitution: SIDES }[kind.value] ?? [];
    hints.replaceChildren(...names.map((value) => element("option", { value })));
    input.placeholder = { cycle: "1200", mode: "corner_kick", substitution: "left" }[kind.value] ?? "mark";
  };
  hint();
  kind.addEventListener("change", hint);
  input.addEventListener("focus", hint);
  watch(["live"], () => (fields.disabled = Boolean(status()?.result)));
}

/** @param {Breakpoint} breakpoint */
function breakpointChip(breakpoint) {
  const { cycle, mode, behaviour, substitution } = breakpoint;
  const label = behaviour ? `${seatName(behaviour[0])}: ${behaviour[1]}` : (mode ?? (substitution ? `${substitution} substitution` : `cycle ${cycle}`));
  return element("button", { class: "chip", title: "Remove this breakpoint", onclick: () => order({ remove_breakpoint: breakpoint }) }, `${label} ×`);
}

function addCommandForm() {
  const send = (/** @type {string} */ text) => order({ command: [chosenId(), text] });
  const { input, fields } = form("command", "Send", send);
  watch(["live", "player", "coach", "frame"], () => {
    fields.hidden = !status()?.directed;
    fields.disabled = !isStanding() || !chosenId();
    const example = state.coach ? "change_player_type 7 3" : "kick 100 0";
    input.placeholder = fields.disabled ? (isStanding() ? "Choose whom to command" : "Pause to command or drag") : example;
  });
}

function addScenarioForm() {
  const save = async (/** @type {string} */ name) => {
    const saved = await ask("scenario", [state.frame, state.player?.side ?? state.coach ?? "left", name]);
    if (saved) remark(`Saved. Play it with: elftal drill ${saved.answer}`);
    return saved;
  };
  const { input } = form("scenario", "Save", save);
  Object.assign(input, { placeholder: "Scenario's name", title: "Saves this moment as a scenario for the chosen player's team" });
}

/** In a pause, the ball and the players can be put elsewhere. */
function allowDragging() {
  dragging.of = (track) => {
    if (!isStanding()) return {};
    const put = (/** @type {{x: number, y: number}} */ { x, y }) => {
      [track.x[lastFrame], track.y[lastFrame]] = [x, y];
      update({ frames: {} });
    };
    const from = { x: track.x[lastFrame], y: track.y[lastFrame] };
    const drop = async (/** @type {typeof from} */ { x, y }) => {
      if (!(await order("shirt" in track ? { place_player: [playerId(track), x, y] } : { place_ball: [x, y] }))) put(from);
    };
    return { move: put, drop };
  };
}

export function showDebugging() {
  const breakpoints = element("div", { id: "breakpoints", class: "group" });
  byId("switches").before(breakpoints);
  document.querySelector("main")?.append(element("div", { id: "tools" }));
  addBreakpointForm();
  addCommandForm();
  addScenarioForm();
  const dropBall = element("button", { id: "drop-ball", title: "The referee drops the ball where it is", onclick: () => order("drop_ball") }, "Drop ball");
  byId("tools").append(dropBall);
  let listed = "";
  watch(["live"], () => {
    dropBall.disabled = Boolean(status()?.result);
    const now = status()?.breakpoints ?? [];
    if (JSON.stringify(now) !== listed) breakpoints.replaceChildren(...now.map(breakpointChip));
    listed = JSON.stringify(now);
  });
  allowDragging();
}
