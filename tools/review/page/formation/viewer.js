// The page of `elftal formation`: the team round a ball that can be dragged.
import { byId, chip, element } from "dom.js";
import { enableDragging } from "drag.js";
import { Field } from "field.js";
import { drawBall } from "figures.js";
import { PHASES, drawSamples, drawTeam, onPitch, placesAt, roleCells, teamOf } from "shape.js";
/** @import { Place } from "geometry.js" */
/** @import { Drawable } from "shape.js" */

/** @type {Record<string, Place | undefined>} */
const STEPS = { ArrowLeft: { x: -1, y: 0 }, ArrowRight: { x: 1, y: 0 }, ArrowUp: { x: 0, y: -1 }, ArrowDown: { x: 0, y: 1 } };
/** @type {Drawable} */
const formation = JSON.parse(byId("data").textContent);
const canvas = /** @type {HTMLCanvasElement} */ (byId("pitch"));
let [[phase]] = PHASES;
let ball = { x: 0, y: 0 };
let field = new Field(canvas);

const chips = PHASES.map(([name, label]) =>
  chip(label, false, () => {
    phase = name;
    show(ball);
  }),
);

/** @param {Place} wanted */
function show(wanted) {
  ball = phase === "kick-off" ? { x: 0, y: 0 } : onPitch(wanted);
  const team = teamOf(formation, phase);
  const places = placesAt(team, ball);
  field = new Field(canvas);
  field.grass();
  field.markings();
  drawSamples(field, team);
  drawTeam(field, team, places);
  field.circle(ball, 11 * field.pixel, { stroke: "ball", alpha: 0.6 });
  drawBall(field, ball);
  chips.forEach((button, index) => button.setAttribute("aria-pressed", String(PHASES[index][0] === phase)));
  byId("ball").textContent = `With the ball at ${ball.x.toFixed(1)}, ${ball.y.toFixed(1)}`;
  const rows = team.members.map((member, role) => element("div", { class: `row role ${member.line}` }, ...roleCells(member, places[role])));
  byId("roles").replaceChildren(...rows);
}

document.title = byId("name").textContent = formation.file.name;
byId("phases").append(...chips);
enableDragging(canvas, { field: () => field, handles: () => [{ at: ball, move: show }], clickGrass: show });
canvas.addEventListener("keydown", (event) => {
  const step = STEPS[event.key];
  if (!step) return;
  event.preventDefault();
  show({ x: ball.x + step.x, y: ball.y + step.y });
});
new ResizeObserver(() => show(ball)).observe(canvas);
show(ball);
