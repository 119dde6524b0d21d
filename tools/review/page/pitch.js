// The main view: the true state of one moment, with its switchable layers.
import { drawBeliefs } from "beliefs.js";
import { byId } from "dom.js";
import { enableDragging } from "drag.js";
import { drawCommand } from "drawings.js";
import { Field, HALF_WIDTH, radians } from "field.js";
import { discRadius, drawFigures } from "figures.js";
import { clamp, distance } from "geometry.js";
import { addLayer, layers } from "layers.js";
import { SIDES, ball, glide, has, match, place, players, present, squad } from "match.js";
import { drawOptions } from "options.js";
import { choose, state, update, watch } from "state.js";
import { drawVelocities } from "velocities.js";

const TRAIL_FRAMES = 25;
const CONE_METRES = { chosen: 45, others: 9 };
const MAX_ZOOM = 10;
const canvas = byId("pitch");
let field;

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

function figure(player, at) {
  const is = (flag) => has(player, state.frame, flag);
  const { side, shirt, body } = player;
  return { at, side, shirt, body: body[state.frame], keeper: is("keeper"), chosen: player === state.player, faint: is("tackling") || is("fouled") };
}

function drawBadges(player, at) {
  const radius = discRadius(field);
  if (has(player, state.frame, "yellow")) field.box(at.x + 0.7 * radius, at.y - 1.5 * radius, 0.5 * radius, 0.7 * radius, { fill: "yellow", stroke: "page" });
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
  const mind = state.beliefs && state.player ? state.mind : null;
  field = new Field(canvas, state.zoom, state.player ? glide(state.player, state.time) : ballAt);
  field.grass();
  field.markings(match.goal_width);
  for (const [player, at] of shown) if (state.cones || player === state.player) drawCone(player, at);
  for (const layer of layers) if (state[layer.id]) layer.draw?.(field);
  if (mind) drawOptions(field, state.player, mind);
  if (mind) drawBeliefs(field, mind, discRadius(field));
  for (const [player, at] of shown) drawBadges(player, at);
  drawFigures(field, shown.map(([player, at]) => figure(player, at)), ballAt);
  if (state.kickable) for (const [player, at] of shown) drawKickable(player, at);
}

/** A live page says here how the ball or a player can be moved. */
export const dragging = { of: () => ({}) };

function handles() {
  const handle = (track, click) => ({ at: glide(track, state.time), click, ...dragging.of(track) });
  const team = players.filter((player) => present(player, state.frame)).map((player) => handle(player, () => choose(player)));
  return [handle(ball)].filter(({ move }) => move).concat(team);
}

let isStale = false;

/** One event may change the state several times. */
function drawSoon() {
  if (!isStale) queueMicrotask(() => ((isStale = false), draw()));
  isStale = true;
}

export function zoomBy(factor) {
  update({ zoom: clamp(state.zoom * factor, 1, MAX_ZOOM) });
}

export function showPitch() {
  addLayer({ id: "cones", label: "View cones", key: "v" });
  addLayer({ id: "kickable", label: "Kickable", key: "k" });
  addLayer({ id: "stamina", label: "Stamina", key: "s" });
  addLayer({ id: "offside", label: "Offside", key: "o", draw: () => SIDES.forEach(drawOffsideLine) });
  addLayer({ id: "trail", label: "Trail", key: "t", on: true, draw: drawTrail });
  addLayer({ id: "beliefs", label: "Beliefs", key: "b", on: true });
  addLayer({ id: "velocities", label: "Velocities", key: "m", draw: drawVelocities });
  addLayer({ id: "commands", label: "Command", key: "c", on: true, draw: drawCommand });
  watch(null, drawSoon);
  new ResizeObserver(draw).observe(canvas);
  enableDragging(canvas, { field: () => field, handles, clickGrass: () => choose(null) });
  canvas.addEventListener("wheel", (event) => {
    event.preventDefault();
    zoomBy(Math.exp(-event.deltaY / 500));
  });
}
