// Where a scenario's ball, players and target may start, and the changes that move or shape those regions.
import { HALF_LENGTH, radians } from "field.js";
import { distance, towards } from "geometry.js";
import { remove, set, tidy } from "store.js";
/** @import { Field } from "field.js" */
/** @import { Place } from "geometry.js" */
/** @import { Grip } from "stage.js" */
/** @import { Change, Path } from "store.js" */

/**
 * The keys of a scenario file.
 * @typedef {number | number[]} Span
 * @typedef {"radius" | "bearing" | "body" | "speed" | "heading"} SpanKey
 * @typedef {{shirt?: number, type?: number, from?: string, towards?: string, at?: Span[]} & Partial<Record<SpanKey, Span>>} Placement
 * @typedef {{about?: string, mode?: string, mirror?: boolean, cycles: number, success?: string[], failure?: string[]}} Rules
 * @typedef {Rules & {ball: Placement, ours: Placement[], theirs?: Placement[], target?: Placement}} ScenarioFile
 */

/**
 * One of them, in the middle of its region. Angles are in degrees.
 * @typedef {object} Thing
 * @property {string} key
 * @property {Path} path
 * @property {Placement} placement
 * @property {Place} origin what `from` names
 * @property {Place} centre of its ring
 * @property {number} axis from which its bearing counts
 * @property {Place} at
 * @property {number} facing from which its body and heading count
 */

/** @type {Record<string, Place>} */
const LANDMARKS = { centre: { x: 0, y: 0 }, "our-goal": { x: -HALF_LENGTH, y: 0 }, "their-goal": { x: HALF_LENGTH, y: 0 } };
export const ORIGINS = [...Object.keys(LANDMARKS), "ball", "player"];
export const ALL_ROUND = [-180, 180];

/** @type {(span?: Span) => number[]} */
export const ends = (span = 0) => (Array.isArray(span) ? span : [span, span]);
/** @type {(span?: Span) => number} */
export const middle = (span) => (ends(span)[0] + ends(span)[1]) / 2;
/** @type {(a: number, b: number) => Span} */
export const spanOf = (a, b) => (a === b ? a : [Math.min(a, b), Math.max(a, b)]);
/** @type {(span: Span | undefined, by: number) => Span} */
export const shifted = (span, by) => spanOf(tidy(ends(span)[0] + by), tidy(ends(span)[1] + by));
/** @type {(span?: Span) => Span} */
const negated = (span) => spanOf(0 - ends(span)[0], 0 - ends(span)[1]);
/** @type {(from: Place, to: Place) => number} */
export const direction = (from, to) => (Math.atan2(to.y - from.y, to.x - from.x) * 180) / Math.PI;
/**
 * The whole degrees to turn from one direction to another, the shorter way.
 * @type {(from: number, to: number) => number}
 */
export const turn = (from, to) => Math.round(to - from - 360 * Math.round((to - from) / 360));

/** @type {(placement: Placement) => Span[]} */
export const offsets = (placement) => placement.at ?? [0, 0];
/** @type {(placement: Placement) => boolean} */
const isDisc = ({ radius, bearing }) => bearing === undefined && ends(radius)[0] === 0;

/** @type {(name: string, placed: Thing[]) => Place | undefined} */
const pointCalled = (name, placed) => LANDMARKS[name] ?? placed[["ball", "player"].indexOf(name)]?.at;

/**
 * In the order in which the trainer places them.
 * @type {(file: ScenarioFile) => Thing[]}
 */
export function thingsOf(file) {
  /** @type {[Path, Placement][]} */
  const entries = [[["ball"], file.ball]];
  for (const team of /** @type {const} */ (["ours", "theirs"])) file[team]?.forEach((player, index) => entries.push([[team, index], player]));
  if (file.target) entries.push([["target"], file.target]);
  /** @type {Thing[]} */
  const things = [];
  /** @type {(name?: string) => Place | undefined} */
  const named = (name = "") => pointCalled(name, things);
  /** @type {(from: Place, placement: Placement) => number} */
  const axisAt = (from, placement) => direction(from, named(placement.towards) ?? from);
  for (const [path, placement] of entries) {
    const origin = named(placement.from) ?? LANDMARKS.centre;
    const centre = { x: origin.x + middle(offsets(placement)[0]), y: origin.y + middle(offsets(placement)[1]) };
    const axis = axisAt(centre, placement);
    const at = isDisc(placement) ? centre : towards(centre, radians(axis + middle(placement.bearing)), middle(placement.radius));
    things.push({ key: path.join(" "), path, placement, origin, centre, axis, at, facing: 0 });
  }
  return things.map((thing) => Object.assign(thing, { facing: axisAt(thing.at, thing.placement) }));
}

/**
 * A sector round an origin slides round it, and any other region moves whole.
 * @type {(thing: Thing, to: Place) => Change[]}
 */
export function movedTo({ path, placement, centre, axis, at }, to) {
  const { radius, bearing } = placement;
  if (!placement.at && bearing !== undefined && radius !== undefined) {
    const outwards = Math.max(distance(centre, to) - middle(radius), -ends(radius)[0]);
    const round = turn(axis + middle(bearing), direction(centre, to));
    return [set([...path, "radius"], shifted(radius, outwards)), set([...path, "bearing"], shifted(bearing, round))];
  }
  const [x, y] = offsets(placement);
  return [set([...path, "at"], [shifted(x, to.x - at.x), shifted(y, to.y - at.y)])];
}

/**
 * Places it from something else, and leaves it where it is.
 * @type {(thing: Thing, things: Thing[], name: string) => Change[]}
 */
export function anchored(thing, things, name) {
  const { path, placement, origin } = thing;
  const next = pointCalled(name, things.slice(0, things.indexOf(thing))) ?? origin;
  const [x, y] = offsets(placement);
  return [set([...path, "from"], name), set([...path, "at"], [shifted(x, origin.x - next.x), shifted(y, origin.y - next.y)])];
}

/** @type {(thing: Thing) => Change[]} */
export function flipped({ path, placement }) {
  const angles = /** @type {SpanKey[]} */ (["bearing", "body", "heading"]).filter((key) => key in placement);
  // Half a turn is the same either way, and reads better unchanged.
  const changes = angles.filter((key) => placement[key] !== 180).map((key) => set([...path, key], negated(placement[key])));
  return placement.at ? [...changes, set([...path, "at", 1], negated(placement.at[1]))] : changes;
}

/**
 * Gives it a new region round the place where it is drawn.
 * @type {(thing: Thing, region: string) => Change[]}
 */
export function reshaped({ path, placement, origin, at }, region) {
  const size = 3;
  const around = [at.x - origin.x, at.y - origin.y].map((metres) => shifted(region === "rectangle" ? [-size, size] : 0, metres));
  const spare = ["radius", "bearing"].filter((key) => key in placement).map((key) => remove([...path, key]));
  return [...spare, set([...path, "at"], around), ...(region === "circle" ? [set([...path, "radius"], [0, size])] : [])];
}

/** @type {(placement: Placement) => string} */
export function regionOf(placement) {
  if (ends(placement.radius)[1] > 0) return "circle";
  return offsets(placement).some((span) => ends(span)[0] < ends(span)[1]) ? "rectangle" : "point";
}

/** @type {(thing: Thing) => Grip[]} */
function corners({ path, placement, origin }) {
  const [xs, ys] = offsets(placement).map((span) => ends(span));
  if (xs[0] === xs[1] && ys[0] === ys[1]) return [];
  return [[0, 0], [0, 1], [1, 0], [1, 1]].map(([x, y]) => ({
    knob: "square",
    at: { x: origin.x + xs[x], y: origin.y + ys[y] },
    moved: (to) => [set([...path, "at"], [spanOf(xs[1 - x], tidy(to.x - origin.x)), spanOf(ys[1 - y], tidy(to.y - origin.y))])],
  }));
}

/** @type {(thing: Thing) => Grip[]} */
function ringEdges({ path, placement, centre, axis }) {
  const [radii, bearings] = [ends(placement.radius), ends(placement.bearing)];
  // These stand aside, clear of the thing itself.
  const along = radians(axis + (placement.bearing === undefined ? -45 : (bearings[0] + middle(bearings)) / 2));
  /** @type {(end: number) => Grip} */
  const radiusKnob = (end) => ({
    knob: "square",
    at: towards(centre, along, radii[end]),
    moved(to) {
      const radius = tidy(distance(centre, to));
      return [set([...path, "radius"], radii[0] === radii[1] ? radius : spanOf(radii[1 - end], radius))];
    },
  });
  /** @type {(end: number) => Grip} */
  const bearingKnob = (end) => ({
    knob: "square",
    at: towards(centre, radians(axis + bearings[end]), middle(radii)),
    moved: (to) => [set([...path, "bearing"], spanOf(bearings[1 - end], bearings[end] + turn(axis + bearings[end], direction(centre, to))))],
  });
  const radiusEnds = radii[0] < radii[1] ? [0, 1] : placement.bearing === undefined ? [1] : [];
  const bearingEnds = bearings[0] < bearings[1] && radii[1] > 0 ? [0, 1] : [];
  return [...radiusEnds.filter((end) => radii[end] > 0).map(radiusKnob), ...bearingEnds.map(bearingKnob)];
}

/** @type {(thing: Thing) => Grip[]} */
export const regionKnobs = (thing) => [...corners(thing), ...ringEdges(thing)];

/** @type {(field: Field, thing: Thing, colour: string, isChosen: boolean) => void} */
export function drawRegion(field, { placement, origin, centre, axis, at }, colour, isChosen) {
  const [xs, ys] = offsets(placement).map((span) => ends(span));
  const [inner, outer] = ends(placement.radius);
  const [from, to] = ends(placement.bearing ?? ALL_ROUND).map((bearing) => radians(axis + bearing));
  const edge = { stroke: colour, width: 1.5, alpha: isChosen ? 0.95 : 0.5, dash: isChosen ? [] : [4, 3] };
  for (const style of [{ fill: colour, alpha: isChosen ? 0.16 : 0.08 }, edge]) {
    field.box(origin.x + xs[0], origin.y + ys[0], xs[1] - xs[0], ys[1] - ys[0], style);
    field.shape(style, (pen) => {
      pen.arc(centre.x, centre.y, Math.abs(outer), from, to);
      if (placement.bearing === undefined) pen.moveTo(centre.x + inner * Math.cos(to), centre.y + inner * Math.sin(to));
      pen.arc(centre.x, centre.y, Math.abs(inner), to, from, true);
      pen.closePath();
    });
  }
  if (isChosen && placement.from) field.line(origin, at, { stroke: colour, alpha: 0.6, dash: [2, 4] });
}
