// The main view: the true state of one moment, with its switchable layers.
import { drawBeliefs, drawOptions } from "beliefs.js";
import { byId } from "dom.js";
import { Field, HALF_WIDTH, radians } from "field.js";
import { SIDES, ball, clamp, distance, glide, has, match, place, players, present, squad } from "match.js";
import { choose, state, update, watch } from "state.js";

const TRAIL_FRAMES = 25;
const CONE_METRES = { chosen: 45, others: 9 };
const MAX_ZOOM = 10;
const PICK_PIXELS = 22;
const canvas = byId("pitch");
let field;

/** Players are drawn larger than life, so that their numbers can be read. */
const discRadius = () => Math.max(0.3, clamp(1.05 / field.pixel, 6, 10.5) * field.pixel);
const step = (from, angle, length) => ({ x: from.x + length * Math.cos(angle), y: from.y + length * Math.sin(angle) });

function drawCone(player, at) {
  const { frame } = state;
  const face = radians(player.body[frame] + player.neck[frame]);
  const half = radians(player.view[frame]) / 2;
  const reach = player === state.player ? CONE_METRES.chosen : CONE_METRES.others;
  field.shape({ fill: player === state.player ? "ball" : player.side, alpha: player === state.player ? 0.07 : 0.16 }, (pen) => {
    pen.moveTo(at.x, at.y);
    pen.arc(at.x, at.y, reach, face - half, face + half);
  });
}

/** The line that attackers of this side's goal must stay behind. */
function drawOffsideLine(side) {
  const ownGoal = side === "left" ? -1 : 1;
  const depths = squad(side)
    .filter((player) => present(player, state.frame))
    .map((player) => ownGoal * glide(player, state.time).x)
    .sort((a, b) => b - a);
  const x = ownGoal * Math.max(0, depths[1] ?? 0, ownGoal * glide(ball, state.time).x);
  field.line({ x, y: -HALF_WIDTH }, { x, y: HALF_WIDTH }, { stroke: side, dash: [7, 5], alpha: 0.85 });
}

function drawTrail() {
  let to = glide(ball, state.time);
  for (let back = 0; back < Math.min(TRAIL_FRAMES, state.frame); back++) {
    const from = place(ball, state.frame - back);
    if (distance(from, to) > 4) return;
    field.line(from, to, { stroke: "ball", width: 2, alpha: 0.55 * (1 - back / TRAIL_FRAMES) });
    to = from;
  }
}

function drawStamina(player, at, radius) {
  const share = player.stamina[state.frame] / match.stamina_max;
  const [x, y, height] = [at.x - radius, at.y + radius + 3 * field.pixel, 3 * field.pixel];
  field.box(x, y, 2 * radius, height, { fill: "page" });
  field.box(x, y, 2 * radius * clamp(share, 0, 1), height, { fill: share > 0.55 ? "good" : share > 0.3 ? "yellow" : "red" });
}

function drawPlayer(player, at) {
  const { frame } = state;
  const radius = discRadius();
  const body = radians(player.body[frame]);
  const down = has(player, frame, "tackling") || has(player, frame, "fouled");
  const alpha = down ? 0.55 : 1;
  const keeper = has(player, frame, "keeper");
  if (player === state.player) field.circle(at, radius + 6 * field.pixel, { stroke: "ball", width: 2 });
  field.shape({ fill: player.side, stroke: "page", alpha }, (pen) => {
    const nose = step(at, body, 1.5 * radius);
    pen.arc(at.x, at.y, radius, body + 0.7, body - 0.7);
    pen.lineTo(nose.x, nose.y);
    pen.closePath();
  });
  if (keeper) field.circle(at, 0.8 * radius, { fill: "page" });
  field.label(at, player.shirt, (1.15 * radius) / field.pixel, keeper ? player.side : "page");
  if (has(player, frame, "yellow")) field.box(at.x + 0.7 * radius, at.y - 1.5 * radius, 0.5 * radius, 0.7 * radius, { fill: "yellow", stroke: "page" });
  if (state.stamina) drawStamina(player, at, radius);
}

function drawKickable(player, at) {
  const reach = match.kickable[player.type[state.frame]];
  const within = distance(place(player, state.frame), place(ball, state.frame)) <= reach;
  field.circle(at, reach, { stroke: within ? "good" : "ball", width: within ? 2 : 1, alpha: 0.85 });
}

function draw() {
  const shown = players.filter((player) => present(player, state.frame)).map((player) => [player, glide(player, state.time)]);
  const ballAt = glide(ball, state.time);
  const mind = state.beliefs ? state.mind : null;
  field = new Field(canvas, state.zoom, state.player ? glide(state.player, state.time) : ballAt);
  field.grass();
  field.markings();
  for (const [player, at] of shown) if (state.cones || player === state.player) drawCone(player, at);
  if (state.offside) SIDES.forEach(drawOffsideLine);
  if (state.trail) drawTrail();
  if (mind) drawOptions(field, mind);
  for (const [player, at] of shown) drawPlayer(player, at);
  if (state.kickable) for (const [player, at] of shown) drawKickable(player, at);
  field.circle(ballAt, Math.max(0.085, 4.5 * field.pixel), { fill: "ball", stroke: "page", width: 1.5 });
  if (mind) drawBeliefs(field, mind, discRadius());
}

function playerUnder(event) {
  const gap = (player) => distance(glide(player, state.time), field.under(event));
  const near = players.filter((player) => present(player, state.frame) && gap(player) < PICK_PIXELS * field.pixel);
  return near.sort((a, b) => gap(a) - gap(b))[0] ?? null;
}

export function zoomBy(factor) {
  update({ zoom: clamp(state.zoom * factor, 1, MAX_ZOOM) });
}

export function showPitch() {
  watch(Object.keys(state), draw);
  new ResizeObserver(draw).observe(canvas);
  canvas.addEventListener("click", (event) => choose(playerUnder(event)));
  canvas.addEventListener("mousemove", (event) => (canvas.style.cursor = playerUnder(event) ? "pointer" : ""));
  canvas.addEventListener("wheel", (event) => {
    event.preventDefault();
    zoomBy(Math.exp(-event.deltaY / 500));
  });
}
