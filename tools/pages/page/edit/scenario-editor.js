// A scenario on the pitch.
import { radians } from "field.js";
import { drawBall, drawFigures } from "figures.js";
import { button, group, toggle } from "forms.js";
import { distance, towards } from "geometry.js";
import { direction, drawRegion, ends, flipped, middle, movedTo, regionKnobs, shifted, thingsOf, turn } from "placement.js";
import { rulesPanel, thingPanel } from "scenario-panel.js";
import { onPitch, placeOf } from "shape.js";
import { pixel } from "stage.js";
import { choose, commit, push, redraw, remove, session, set, tidyPair, view } from "store.js";
/** @import { Field } from "field.js" */
/** @import { Place } from "geometry.js" */
/** @import { ScenarioFile, Thing } from "placement.js" */
/** @import { Grip, Scene } from "stage.js" */

/** @type {Record<string | number, string>} */
const COLOURS = { ball: "ball", ours: "left", theirs: "right", target: "option" };
const KNOB_PIXELS = 30;
/** The arrow shows where the ball would be after so many cycles without slowing. */
const ARROW_CYCLES = 4;
const NEW_SHIRTS = [11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1];
let showsStarts = true;

/** @type {(thing: Thing) => string} */
const colourOf = ({ path }) => COLOURS[path[0]];
/** @type {(thing: Thing) => boolean} */
const isPlayer = ({ path }) => path.length > 1;

/** @type {(thing: Thing) => Grip} */
function bodyKnob({ path, placement, at, facing }) {
  const body = facing + middle(placement.body);
  return {
    knob: "round",
    at: towards(at, radians(body), KNOB_PIXELS * pixel()),
    moved: (to) => [set([...path, "body"], shifted(placement.body, turn(body, direction(at, to))))],
  };
}

/** @type {(thing: Thing) => Place} */
const arrowTip = ({ placement, at, facing }) => towards(at, radians(facing + middle(placement.heading)), ARROW_CYCLES * middle(placement.speed));

/** @type {(thing: Thing) => Grip} */
function velocityKnob(thing) {
  const { path, placement, at, facing } = thing;
  const heading = facing + middle(placement.heading);
  return {
    knob: "round",
    at: middle(placement.speed) > 0 ? arrowTip(thing) : towards(at, radians(heading), KNOB_PIXELS * pixel()),
    moved(to) {
      const faster = Math.max(distance(at, to) / ARROW_CYCLES - middle(placement.speed), -ends(placement.speed)[0]);
      return [set([...path, "speed"], shifted(placement.speed, faster)), set([...path, "heading"], shifted(placement.heading, turn(heading, direction(at, to))))];
    },
  };
}

/** @type {(field: Field, at: Place) => void} */
export function drawTarget(field, at) {
  field.circle(at, 8 * field.pixel, { stroke: "option", width: 2 });
  field.circle(at, 2.5 * field.pixel, { fill: "option" });
}

/** @type {(field: Field, things: Thing[], knob?: Grip) => void} */
function draw(field, things, knob) {
  for (const thing of things) drawRegion(field, thing, colourOf(thing), thing.key === session.chosen);
  for (const start of showsStarts && session.tab !== "run" ? view.starts : []) {
    if (start.length === things.length) start.forEach((at, index) => field.circle(placeOf(at), 1.6 * field.pixel, { fill: colourOf(things[index]), alpha: 0.5 }));
  }
  for (const thing of things) {
    if (middle(thing.placement.speed) > 0) field.arrow(thing.at, arrowTip(thing), { stroke: colourOf(thing), width: 2 });
    if (knob && thing.key === session.chosen) field.line(thing.at, knob.at, { stroke: "text", alpha: 0.7 });
    if (thing.key === "target") drawTarget(field, thing.at);
  }
  const figures = things.filter(isPlayer).map((thing) => {
    const { at, key, facing, placement } = thing;
    const shirt = placement.shirt ?? "?";
    return { at, shirt, side: colourOf(thing), body: facing + middle(placement.body), keeper: shirt === 1, chosen: key === session.chosen };
  });
  drawFigures(field, figures);
  drawBall(field, things[0].at);
}

/** @type {(file: ScenarioFile, team: "ours" | "theirs", ball: Place) => (() => void) | undefined} */
function adding(file, team, ball) {
  const players = file[team] ?? [];
  const shirt = NEW_SHIRTS.find((number) => players.every((player) => player.shirt !== number));
  if (!shirt) return undefined;
  const path = [team, players.length];
  const at = tidyPair(onPitch(towards(ball, radians((team === "ours" ? 180 : 0) + 50 * players.length), 6)));
  return () => {
    commit(push([team], { shirt }), set([...path, "at"], at), set([...path, "towards"], "ball"));
    choose(path.join(" "));
  };
}

/** @type {(file: ScenarioFile) => Scene} */
export function scenarioScene(file) {
  const things = thingsOf(file);
  const [ball] = things;
  const chosen = things.find((thing) => thing.key === session.chosen);
  const ownKnob = chosen && (chosen === ball ? velocityKnob(chosen) : isPlayer(chosen) ? bodyKnob(chosen) : undefined);
  const knobs = [...(ownKnob ? [ownKnob] : []), ...(chosen ? regionKnobs(chosen) : [])];
  const removeChosen = chosen && chosen !== ball ? () => (commit(remove(chosen.path)), choose("")) : undefined;
  const addTarget = () => (commit(set(["target"], { at: tidyPair(onPitch(towards(ball.at, 0, 10))) })), choose("target"));
  /** @param {Thing} thing */
  const chip = (thing) => {
    const label = isPlayer(thing) ? String(thing.placement.shirt) : thing.key;
    return toggle(label, thing === chosen, () => choose(thing === chosen ? "" : thing.key), { class: colourOf(thing), "data-thing": thing.key });
  };
  /** @type {Grip[]} */
  const grips = things.map((thing) => ({ at: thing.at, key: thing.key, moved: (to) => movedTo(thing, to) }));
  return {
    draw: (field) => draw(field, things, ownKnob),
    grips: [...grips, ...knobs],
    extent: [...things.map((thing) => thing.at), ...view.starts.flat().map(placeOf)],
    tools: [
      group(
        button("+ Ours", adding(file, "ours", ball.at), { id: "add-ours" }),
        button("+ Theirs", adding(file, "theirs", ball.at), { id: "add-theirs" }),
        button("+ Target", !file.target && addTarget),
        button("Delete", removeChosen, { id: "delete" }),
      ),
      group(toggle("Random starts", showsStarts, () => ((showsStarts = !showsStarts), redraw()), { title: "Dots for the starts of the first episodes" })),
    ],
    panel: [group(...things.map(chip)), ...(chosen ? thingPanel(chosen, things, isPlayer(chosen)) : []), ...rulesPanel(file)],
    hint: "Drag a player, the ball or the target. Square knobs shape the chosen one's random region; the round knob turns a body or kicks the ball. We are orange, and attack to the right.",
    mirror: { title: "Move everything to the other wing", act: () => commit(...things.flatMap(flipped)) },
    remove: removeChosen,
  };
}
