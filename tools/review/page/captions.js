// Words on the pitch. They are gathered, and then each is put where it covers no other and no player.
import { colour } from "dom.js";

/** @import { Field } from "field.js" */
/** @import { Place } from "geometry.js" */

/**
 * @typedef {object} Caption
 * @property {Place} at what it is about
 * @property {string} text
 * @property {string} tint
 * @property {number} [rank] the highest get the nearest places
 * @typedef {{x: number, y: number, width: number, height: number}} Box in metres, round its middle
 */

const [FONT_PIXELS, HEIGHT_PIXELS, PADDING_PIXELS] = [11, 14, 3];
/** How far from its subject a caption may stand, in pixels. It is left out if none of these has room. */
const DISTANCES = [5, 16, 28, 42, 58, 76, 96];
const DIRECTIONS = [0, 6, 3, 9, 1, 11, 5, 7, 2, 10, 4, 8].map((hour) => ({ x: Math.sin((hour * Math.PI) / 6), y: -Math.cos((hour * Math.PI) / 6) }));

/** @type {WeakMap<Field, Caption[]>} */
const gathered = new WeakMap();
/** Those of the last drawing, as they were placed. @type {(Caption & Box)[]} */
export let placed = [];

/** @type {(field: Field, caption: Caption) => void} */
export const caption = (field, one) => void gathered.set(field, [...(gathered.get(field) ?? []), one]);

/** @type {(a: Box, b: Box) => boolean} */
const overlap = (a, b) => 2 * Math.abs(a.x - b.x) < a.width + b.width && 2 * Math.abs(a.y - b.y) < a.height + b.height;

/** @type {(field: Field, box: Box) => boolean} */
const isInView = ({ centre, pixel, width, height }, box) =>
  2 * Math.abs(box.x - centre.x) + box.width <= width * pixel && 2 * Math.abs(box.y - centre.y) + box.height <= height * pixel;

/** @type {(field: Field, caption: Caption, taken: Box[]) => Box | undefined} */
function findRoom(field, { at, text }, taken) {
  const { pen, pixel } = field;
  pen.font = `700 ${FONT_PIXELS}px system-ui, "Liberation Sans", sans-serif`;
  const [width, height] = [(pen.measureText(text).width + 2 * PADDING_PIXELS) * pixel, HEIGHT_PIXELS * pixel];
  for (const pixels of DISTANCES) {
    for (const { x, y } of DIRECTIONS) {
      const box = { x: at.x + x * (pixels * pixel + width / 2), y: at.y + y * (pixels * pixel + height / 2), width, height };
      if (isInView(field, box) && !taken.some((other) => overlap(box, other))) return box;
    }
  }
  return undefined;
}

/**
 * Draws all that were gathered, clear of the discs of this `radius`.
 * @type {(field: Field, discs: Place[], radius: number) => void}
 */
export function drawCaptions(field, discs, radius) {
  /** @type {Box[]} */
  const taken = discs.map(({ x, y }) => ({ x, y, width: 2 * radius, height: 2 * radius }));
  placed = [];
  for (const one of (gathered.get(field) ?? []).toSorted((a, b) => (b.rank ?? 0) - (a.rank ?? 0))) {
    const box = findRoom(field, one, taken);
    if (!box) continue;
    taken.push(box);
    placed.push({ ...one, ...box });
  }
  gathered.delete(field);
  for (const { at, x, y, tint } of placed) field.line(at, { x, y }, { stroke: tint, alpha: 0.55 });
  for (const { x, y, width, height, text, tint } of placed) {
    field.pen.fillStyle = `${colour("page")}e0`;
    field.pen.fillRect(x - width / 2, y - height / 2, width, height);
    field.label({ x, y }, text, FONT_PIXELS, tint);
  }
}
