// The set plays on the pitch.
import { element } from "dom.js";
import { HALF_LENGTH, HALF_WIDTH } from "field.js";
import { drawBall, drawFigures } from "figures.js";
import { acting, button, choice, group, heading, note, numberBox, pairSetting, setting, toggle } from "forms.js";
import { distance, towards } from "geometry.js";
import { call } from "server.js";
import { onPitch, placeOf, placesAt, teamOf } from "shape.js";
import { choose, commit, push, redraw, remove, session, set, tidy, tidyPair } from "store.js";
/** @import { Field } from "field.js" */
/** @import { Place } from "geometry.js" */
/** @import { Drawable, Pair } from "shape.js" */
/** @import { Scene } from "stage.js" */
/** @import { Change, Path } from "store.js" */

/**
 * The keys of the set plays' file.
 * @typedef {{at?: Pair, from_ball?: Pair, towards_goal?: number}} Spot
 * @typedef {{restart: string, team: string, wait?: number, spots?: Spot[]}} Play
 */

/**
 * Where the ball typically lies at each restart of ours.
 * @type {Record<string, Pair>}
 */
const RESTARTS = {
  "kick-off": [0, 0],
  "kick-in": [10, HALF_WIDTH],
  corner: [HALF_LENGTH - 1, HALF_WIDTH - 1],
  "goal-kick": [5.5 - HALF_LENGTH, 9.2],
  "keepers-ball": [-45, 5],
  "free-kick": [22, 14],
  "indirect-free-kick": [38, 10],
};
/** @type {Record<string, string>} */
const KINDS = { at: "at a place", from_ball: "from the ball", towards_goal: "towards our goal" };
const OUR_GOAL = { x: -HALF_LENGTH, y: 0 };
/** One of the ten field players takes the kick. */
const MOST_SPOTS = 9;
const KEEP_AWAY = 9.15;

/** @type {Drawable} */
const formation = await call("formation");
let shown = { restart: "corner", team: "ours" };
let ball = placeOf(RESTARTS[shown.restart]);

/** @type {(restart: string, team: string) => void} */
function show(restart, team) {
  const [x, y] = RESTARTS[restart];
  [shown, ball] = [{ restart, team }, { x: team === "ours" ? x : 0 - x, y }];
  choose("");
}

/** @type {(to: Place) => []} */
function moveBall(to) {
  if (shown.restart !== "kick-off") ball = onPitch(to);
  redraw();
  return [];
}

/**
 * Spots are written for a ball on the right.
 * @type {(place: Place) => Place}
 */
const onBallsWing = ({ x, y }) => ({ x, y: ball.y < 0 ? -y : y });

/** @type {(spot: Spot) => Place} */
function placeOfSpot({ at, from_ball: offset, towards_goal: metres = 0 }) {
  if (at) return onBallsWing(placeOf(at));
  if (!offset) return towards(ball, Math.atan2(OUR_GOAL.y - ball.y, OUR_GOAL.x - ball.x), metres);
  const { x, y } = onBallsWing(placeOf(offset));
  return { x: ball.x + x, y: ball.y + y };
}

/** @type {(kind: string, to: Place) => Pair | number} */
function written(kind, to) {
  if (kind === "towards_goal") return tidy(distance(ball, to));
  return tidyPair(onBallsWing(kind === "at" ? to : { x: to.x - ball.x, y: to.y - ball.y }));
}

/** @type {(field: Field, spots: Spot[], chosen: number) => void} */
function draw(field, spots, chosen) {
  const team = teamOf(formation, shown.restart === "kick-off" ? "kick-off" : shown.team === "ours" ? "attack" : "defend");
  for (const [role, at] of placesAt(team, ball).entries()) {
    field.circle(at, Math.min(9 * field.pixel, 1.6), { fill: "page", stroke: "left", alpha: 0.45 });
    field.label(at, role + 2, Math.min(10, 2.2 / field.pixel), "dim");
  }
  if (shown.team === "theirs") field.circle(ball, KEEP_AWAY, { stroke: "right", width: 1.5, dash: [5, 4], alpha: 0.8 });
  for (const spot of spots) if (!spot.at) field.line(ball, placeOfSpot(spot), { stroke: "left", width: 1.5, alpha: 0.7, dash: spot.from_ball ? [] : [4, 4] });
  drawFigures(field, spots.map((spot, index) => ({ at: placeOfSpot(spot), side: "left", shirt: letter(index), chosen: index === chosen })));
  field.circle(ball, 11 * field.pixel, { stroke: "ball", alpha: 0.6 });
  drawBall(field, ball);
}

/** @type {(index: number) => string} */
const letter = (index) => String.fromCodePoint(65 + index);

/** @type {(spot: Spot, path: Path, index: number) => HTMLElement[]} */
function spotBoxes(spot, path, index) {
  const [[kind, value]] = Object.entries(spot);
  /** @param {unknown} typed */
  const put = (typed) => commit(set([...path, kind], typed));
  /** @param {string} label */
  function convert(label) {
    const wanted = Object.keys(KINDS).find((key) => KINDS[key] === label) ?? kind;
    commit(remove([...path, kind]), set([...path, wanted], written(wanted, placeOfSpot(spot))));
  }
  return [
    heading(`Spot ${letter(index)}`),
    setting("Placed", choice(KINDS[kind], Object.values(KINDS), convert)),
    Array.isArray(value) ? pairSetting("x, y", value, put) : setting("Metres", numberBox(value, put)),
  ];
}

/** @type {(plays: Play[], restart: string) => HTMLElement} */
function restartRow(plays, restart) {
  const count = plays.find((play) => play.restart === restart && play.team === shown.team)?.spots?.length ?? 0;
  const cells = [element("span", {}), element("span", {}, restart.replaceAll("-", " ").replace("keepers", "keeper's")), element("small", {}, `${count || "no"} spot${count === 1 ? "" : "s"}`)];
  const row = element("button", { id: restart, class: "row role restart", "aria-pressed": restart === shown.restart }, ...cells);
  return acting(row, "click", () => show(restart, shown.team));
}

/** @type {(file: {plays: Play[]}) => Scene} */
export function setPlayScene({ plays }) {
  const found = plays.findIndex(({ restart, team }) => restart === shown.restart && team === shown.team);
  const path = ["plays", found < 0 ? plays.length : found];
  /** @type {(change: Change) => void} */
  const change = (wanted) => commit(...(found < 0 ? [push(["plays"], shown)] : []), wanted);
  const { spots = [], wait = 0 } = plays[found] ?? {};
  const chosen = spots.findIndex((_, index) => session.chosen === `spot ${index}`);
  /** @param {string} kind */
  function add(kind) {
    const inwards = Math.atan2(-ball.y, -ball.x) + 0.5 * spots.length - 0.75;
    change(push([...path, "spots"], { [kind]: written(kind, onPitch(towards(ball, inwards, 12), -2)) }));
    choose(`spot ${spots.length}`);
  }
  const removeSpot = chosen < 0 ? undefined : () => (commit(remove([...path, "spots", chosen])), choose(""));
  const grips = spots.map((spot, index) => {
    const [kind] = Object.keys(spot);
    /** @param {Place} to */
    const moved = (to) => [set([...path, "spots", index, kind], written(kind, onPitch(to)))];
    return { at: placeOfSpot(spot), key: `spot ${index}`, moved };
  });
  const adders = Object.entries(KINDS).map(([kind, label]) => button(`+ Spot ${label}`, spots.length < MOST_SPOTS && (() => add(kind)), { id: `add-${kind}` }));
  return {
    draw: (field) => draw(field, spots, chosen),
    grips: [{ at: ball, moved: moveBall }, ...grips],
    tools: [group(...adders, button("Delete", removeSpot, { id: "delete" }))],
    panel: [
      group(...["ours", "theirs"].map((team) => toggle(team === "ours" ? "Our restarts" : "Their restarts", team === shown.team, () => show(shown.restart, team), { id: team }))),
      element("div", {}, ...Object.keys(RESTARTS).map((restart) => restartRow(plays, restart))),
      heading("This restart"),
      shown.team === "ours"
        ? setting("Wait, cycles", numberBox(wait, (cycles) => change(set([...path, "wait"], cycles)), { step: 1, min: 0 }))
        : note(`The blue circle is the ${KEEP_AWAY} m that we must keep from the ball.`),
      ...(chosen < 0 ? [] : spotBoxes(spots[chosen], [...path, "spots", chosen], chosen)),
    ],
    hint: "Drag the orange spots; the nearest player fills each one. The dark discs are the formation's places. Drag the ball to see which spots follow it.",
    mirror: { title: "Show the other wing, where the spots are mirrored", act: () => moveBall({ x: ball.x, y: -ball.y }) },
    remove: removeSpot,
  };
}
