// Running the scenario: its success rate, and its episodes played on the pitch.
import { definitions, element } from "dom.js";
import { drawBall, drawFigures } from "figures.js";
import { acting, button, group, heading, note, numberBox, setting, toggle } from "forms.js";
import { drawTarget } from "scenario-editor.js";
import { call } from "server.js";
import { placeOf } from "shape.js";
import { redraw, session, view } from "store.js";
/** @import { Field } from "field.js" */
/** @import { Pair } from "shape.js" */
/** @import { Scene } from "stage.js" */

/**
 * @typedef {{value: number, low: number, high: number}} Interval
 * @typedef {{successes: number, success_rate: Interval | null, mean_cycles: Interval | null, endings: Record<string, number>}} Report
 * @typedef {{success: boolean, ending: string, cycles: number, ball: Pair | null}} Outcome
 * @typedef {{text: string, wanted: number, running: boolean, failure: string | null, report: Report, outcomes: Outcome[]}} Progress
 * @typedef {{ball: Pair, players: {team: string, shirt: number, position: Pair, body: number}[]}} State
 * @typedef {{index: number, target: Pair | null, states: State[], cycle: number, playing: boolean}} Replay
 */

const POLL_MILLISECONDS = 250;
const CYCLE_MILLISECONDS = 100;
const order = { episodes: 100, seed: 0 };
/** @type {Progress | undefined} */
let progress;
/** @type {Replay | undefined} */
let replay;
let ending = "";

/** @param {() => Promise<unknown>} work */
async function attempt(work) {
  session.refusal = "";
  await work().catch((error) => (session.refusal = error.message));
  redraw();
}

async function follow() {
  progress = await call("progress");
  if (progress?.running) setTimeout(() => attempt(follow), POLL_MILLISECONDS);
}

/** Takes up the run of before a reload, and tells whether it is still going on. */
export async function findRun() {
  await attempt(follow);
  if (progress?.wanted === 0) progress = undefined;
  return progress?.running;
}

async function run() {
  await call("run", order);
  [ending, replay] = ["", undefined];
  await follow();
}

/** @param {number} index */
async function watch(index) {
  replay = { index, cycle: 0, playing: true, ...(await call("episode", index)) };
}

export function leaveEpisode() {
  replay = undefined;
  redraw();
}

setInterval(() => {
  if (!replay?.playing) return;
  if (replay.cycle < replay.states.length - 1) replay.cycle++;
  else replay.playing = false;
  redraw();
}, CYCLE_MILLISECONDS);

/** @type {(outcome: Outcome) => string} */
const result = ({ success }) => (success ? "success" : "failure");
/** @type {(outcome: Outcome) => string} */
const summary = (outcome) => `${result(outcome)}, ${outcome.ending} after ${outcome.cycles} cycles`;
/** @type {(outcome: Outcome) => boolean} */
const isListed = (outcome) => !ending || outcome.ending === ending;
/** @type {(share: number) => string} */
const percent = (share) => `${(100 * share).toFixed(1)}%`;

/** @type {(progress: Progress) => HTMLElement[]} */
function results({ report, outcomes, text }) {
  const { success_rate: rate, mean_cycles: cycles } = report;
  if (!rate || !cycles) return [];
  const endings = Object.entries(report.endings).map(([name, count]) =>
    toggle(`${name} ${count}`, name === ending, () => ((ending = name === ending ? "" : name), redraw())),
  );
  const episodes = outcomes.flatMap((outcome, index) => {
    const attributes = { class: result(outcome), title: summary(outcome), "aria-pressed": index === replay?.index };
    return isListed(outcome) ? [button(String(index + 1), () => attempt(() => watch(index)), attributes)] : [];
  });
  return [
    element("p", { id: "rate" }, percent(rate.value)),
    definitions([
      ["Successes", `${report.successes} of ${outcomes.length}`],
      ["95% interval", `${percent(rate.low)} to ${percent(rate.high)}`],
      ["Mean cycles", cycles.value.toFixed(1)],
    ]),
    note(text === view.text ? "" : "The scenario has changed since this run."),
    heading("Episodes"),
    group(...endings),
    element("div", { class: "episodes" }, ...episodes),
  ];
}

export const trialPanel = () => [
  setting("Episodes", numberBox(order.episodes, (episodes) => (order.episodes = Math.max(1, Math.round(episodes))), { id: "episodes", step: 1, min: 1 })),
  setting("Seed", numberBox(order.seed, (seed) => (order.seed = Math.max(0, Math.round(seed))), { step: 1, min: 0 })),
  group(
    button("Run", !view.problem && !progress?.running && (() => attempt(run)), { id: "start", class: "primary" }),
    button("Stop", progress?.running && (() => attempt(() => call("stop"))), { id: "stop" }),
  ),
  ...(progress?.running ? [element("progress", { max: progress.wanted, value: progress.outcomes.length })] : []),
  ...(progress?.failure ? [note(`The run stopped: ${progress.failure}`)] : []),
  ...(progress ? results(progress) : [note("Plays the scenario as it is now, saved or not, on the practice server.")]),
];

/** @type {(field: Field, replay: Replay) => void} */
function drawReplay(field, { states, cycle, target }) {
  const { ball, players } = states[cycle];
  const sides = players.map(({ team }) => (team === "ours" ? "left" : "right"));
  /** @type {(colour: string, place: (state: State) => Pair) => void} */
  const trail = (colour, place) =>
    field.shape({ stroke: colour, width: 1.5, alpha: 0.55 }, (pen) => states.slice(0, cycle + 1).forEach((state) => pen.lineTo(...place(state))));
  sides.forEach((side, index) => trail(side, (state) => state.players[index].position));
  trail("ball", (state) => state.ball);
  if (target) drawTarget(field, placeOf(target));
  drawFigures(field, players.map(({ shirt, position, body }, index) => ({ at: placeOf(position), side: sides[index], shirt, body, keeper: shirt === 1 })));
  drawBall(field, placeOf(ball));
}

/** @type {(replay: Replay) => HTMLElement} */
function replayTools(shown) {
  const last = shown.states.length - 1;
  /** @type {(cycle: number, playing: boolean) => void} */
  const go = (cycle, playing) => (Object.assign(shown, { cycle, playing }), redraw());
  const slider = element("input", { id: "moment", type: "range", max: last, value: shown.cycle, "aria-label": "Cycle" });
  return element(
    "div",
    { class: "group replay" },
    button(shown.playing ? "Pause" : "Play", () => go(shown.cycle === last ? 0 : shown.cycle, !shown.playing)),
    acting(slider, "input", (cycle) => go(Number(cycle), false)),
    element("span", {}, `${shown.cycle} of ${last}`),
    button("Back to editing", leaveEpisode),
  );
}

/**
 * Lays the run over the scenario: the episode that is watched, or else where each one's ball started.
 * @type {(scene: Scene) => Scene}
 */
export function withTrial(scene) {
  const [shown, outcomes] = [replay, progress?.outcomes ?? []];
  if (shown) {
    const hint = `Episode ${shown.index + 1}: ${summary(outcomes[shown.index])}.`;
    return { draw: (field) => drawReplay(field, shown), grips: [], tools: [replayTools(shown)], panel: [], hint, extent: scene.extent };
  }
  if (session.tab !== "run" || outcomes.length === 0 || progress?.text !== view.text) return scene;
  /** @param {Field} field */
  function draw(field) {
    scene.draw(field);
    for (const { ball, success } of outcomes.filter(isListed)) if (ball) field.circle(placeOf(ball), 3 * field.pixel, { fill: success ? "good" : "red" });
  }
  return { ...scene, draw, hint: "Each dot is where the ball started: green for a success, red for a failure. Choose an episode to watch it." };
}
