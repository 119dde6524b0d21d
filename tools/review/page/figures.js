// How a player and the ball look, on every page.
import { caption, drawCaptions } from "captions.js";
import { radians } from "field.js";
import { clamp, distance, towards } from "geometry.js";

/** @import { Field } from "field.js" */
/** @import { Place } from "geometry.js" */

/**
 * @typedef {object} Figure
 * @property {Place} at
 * @property {string} side "left" or "right", which gives his colour
 * @property {number | string} shirt
 * @property {number} [body] in degrees; without it he is a plain disc
 * @property {boolean} [keeper]
 * @property {boolean} [chosen]
 * @property {boolean} [faint]
 */

const NUMBER_RANK = 3;

/**
 * In metres. Players are drawn larger than life, so that their numbers can be read.
 * @param {Field} field
 */
export const discRadius = (field) => Math.max(0.3, clamp(1.05 / field.pixel, 6, 10.5) * field.pixel);

/** @type {(field: Field, figure: Figure) => void} */
export function drawBody(field, { at, side, body, keeper, chosen, faint }) {
  const radius = discRadius(field);
  if (chosen) field.circle(at, radius + 6 * field.pixel, { stroke: "ball", width: 2 });
  field.shape({ fill: side, stroke: "page", alpha: faint ? 0.55 : 1 }, (pen) => {
    if (body === undefined) return pen.arc(at.x, at.y, radius, 0, 2 * Math.PI);
    const facing = radians(body);
    const nose = towards(at, facing, 1.5 * radius);
    pen.arc(at.x, at.y, radius, facing + 0.7, facing - 0.7);
    pen.lineTo(nose.x, nose.y);
    pen.closePath();
  });
  if (keeper) field.circle(at, 0.8 * radius, { fill: "page" });
}

/** @type {(field: Field, figure: Figure) => void} */
export function drawNumber(field, { at, side, shirt, keeper }) {
  field.label(at, shirt, (1.15 * discRadius(field)) / field.pixel, keeper ? side : "page");
}

/**
 * Draws players, perhaps the ball, and all captions. The chosen player lies above the others, and numbers above all.
 * A player who is covered has his number beside him.
 * @type {(field: Field, figures: Figure[], ball?: Place) => void}
 */
export function drawFigures(field, figures, ball) {
  const [radius, pile] = [discRadius(field), figures.toSorted((a, b) => Number(a.chosen ?? false) - Number(b.chosen ?? false))];
  for (const figure of pile) drawBody(field, figure);
  if (ball) drawBall(field, ball);
  pile.forEach((figure, depth) => {
    const { at, shirt, side } = figure;
    const isCovered = pile.slice(depth + 1).some((other) => distance(other.at, at) < 1.3 * radius);
    if (isCovered) caption(field, { at, text: String(shirt), tint: side, rank: NUMBER_RANK });
    else drawNumber(field, figure);
  });
  drawCaptions(field, [...figures.map(({ at }) => at), ...(ball ? [ball] : [])], radius);
}

/** @type {(field: Field, at: Place) => void} */
export function drawBall(field, at) {
  field.circle(at, Math.max(0.085, Math.min(4.5 * field.pixel, 0.6 * discRadius(field))), { fill: "ball", stroke: "page", width: 1.5 });
}
