// Where a formation puts the team, and how that looks. A browser test holds it to the players' own sums.
import { element } from "dom.js";
import { HALF_LENGTH, HALF_WIDTH } from "field.js";
import { drawFigures } from "figures.js";
import { clamp, distance } from "geometry.js";
/** @import { Field } from "field.js" */
/** @import { Place } from "geometry.js" */

/**
 * The keys of a formation file.
 * @typedef {[number, number]} Pair
 * @typedef {{ball: Pair, places: Pair[]}} Sample
 * @typedef {{home: Pair, attraction: Pair, x_range: Pair}} Home
 * @typedef {{homes?: Home[], samples?: Sample[], fedit2?: Sample[]}} Shape
 * @typedef {{name: string, line: string, mirror: number, need: number, kick_off: Pair}} Role
 * @typedef {{name: string, roles: Role[], attack: Shape, defend: Shape}} FormationFile
 * @typedef {"attack" | "defend" | "kick-off"} Phase
 * @typedef {{file: FormationFile, triangles: Record<string, number[][]>}} Drawable
 */

/**
 * A team in one phase. `twin` is the index of the role on the other flank.
 * @typedef {{name: string, shirt: number, line: string, twin: number}} Member
 * @typedef {{members: Member[], shape: Shape, triangles: number[][]}} Team
 */

/** @type {[Phase, string][]} */
export const PHASES = [["attack", "Attack"], ["defend", "Defence"], ["kick-off", "Kick-off"]];
const ON_EDGE = -1e-9;

/** @type {(pair: Pair) => Place} */
export const placeOf = ([x, y]) => ({ x, y });

/** @type {(place: Place) => Place} */
export const across = ({ x, y }) => ({ x, y: -y });

/** @type {(place: Place, margin?: number) => Place} */
export const onPitch = ({ x, y }, margin = 0) => ({
  x: clamp(x, -HALF_LENGTH - margin, HALF_LENGTH + margin),
  y: clamp(y, -HALF_WIDTH - margin, HALF_WIDTH + margin),
});

/** @type {(shape: Shape) => Sample[]} */
export const samplesOf = (shape) => shape.samples ?? shape.fedit2 ?? [];

/**
 * Whether only the right is given, and the left is its mirror image.
 * @type {(shape: Shape) => boolean}
 */
export const isOneSided = (shape) => shape.samples?.every(({ ball }) => ball[1] >= 0) ?? false;

/** @type {(formation: Drawable, phase: Phase) => Team} */
export function teamOf({ file, triangles }, phase) {
  const members = file.roles.map(({ name, line, mirror }, index) => ({ name, line, shirt: index + 2, twin: clamp(mirror - 2, 0, 9) }));
  if (phase !== "kick-off") return { members, shape: file[phase], triangles: triangles[phase] ?? [] };
  return { members, shape: { fedit2: [{ ball: [0, 0], places: file.roles.map((role) => role.kick_off) }] }, triangles: [] };
}

/** @type {(team: Team, ball: Place) => Place[]} */
export function placesAt(team, ball) {
  const { homes, samples } = team.shape;
  if (homes) {
    return homes.map(({ home, attraction, x_range: [back, front] }) =>
      onPitch({ x: clamp(home[0] + attraction[0] * ball.x, back, front), y: home[1] + attraction[1] * ball.y }),
    );
  }
  if (!samples) return interpolated(team, ball);
  if (ball.y < 0 && isOneSided(team.shape)) {
    const right = placesAt(team, across(ball));
    return team.members.map(({ twin }) => across(right[twin]));
  }
  const [x, y] = [ball.x, ball.y].map((metres, axis) => {
    const given = samples.map((sample) => sample.ball[axis]);
    return clamp(metres, Math.min(...given), Math.max(...given));
  });
  return interpolated(team, { x, y });
}

/** @type {(team: Team, ball: Place) => Place[]} */
function interpolated(team, ball) {
  for (const corners of trianglesOf(team)) {
    const [a, b, c] = corners.map((sample) => ({ x: sample.ball[0] - ball.x, y: sample.ball[1] - ball.y }));
    const areas = [[b, c], [c, a], [a, b]].map(([from, to]) => from.x * to.y - from.y * to.x);
    const weights = areas.map((area) => area / (areas[0] + areas[1] + areas[2]));
    if (!weights.every((weight) => weight >= ON_EDGE)) continue;
    /** @type {(role: number, axis: number) => number} */
    const mixed = (role, axis) => corners.reduce((sum, sample, corner) => sum + weights[corner] * sample.places[role][axis], 0);
    return team.members.map((_, role) => ({ x: mixed(role, 0), y: mixed(role, 1) }));
  }
  const [nearest] = samplesOf(team.shape).toSorted((a, b) => distance(placeOf(a.ball), ball) - distance(placeOf(b.ball), ball));
  return nearest.places.map(placeOf);
}

/**
 * In the editor, the triangles can be one change behind the samples.
 * @type {(team: Team) => Sample[][]}
 */
function trianglesOf({ shape, triangles }) {
  const samples = samplesOf(shape);
  return triangles.map((corners) => corners.map((index) => samples[index])).filter((corners) => corners.every(Boolean));
}

/** @type {(field: Field, team: Team) => void} */
export function drawSamples(field, team) {
  const samples = samplesOf(team.shape);
  for (const sign of isOneSided(team.shape) ? [-1, 1] : [1]) {
    field.shape({ stroke: "option", alpha: sign < 0 ? 0.12 : 0.28 }, (pen) => {
      for (const corners of trianglesOf(team)) {
        pen.moveTo(corners[2].ball[0], sign * corners[2].ball[1]);
        for (const { ball } of corners) pen.lineTo(ball[0], sign * ball[1]);
      }
    });
    const radius = Math.min(4 * field.pixel, 0.7);
    for (const { ball } of samples) field.circle({ x: ball[0], y: sign * ball[1] }, radius, { fill: "option", alpha: sign < 0 ? 0.45 : 0.9 });
  }
}

/**
 * Draws the players, with those of each line joined from left to right.
 * @type {(field: Field, team: Team, places: Place[], chosen?: number) => void}
 */
export function drawTeam(field, { members }, places, chosen) {
  for (const line of new Set(members.map((member) => member.line))) {
    const chain = places.filter((_, role) => members[role].line === line).toSorted((a, b) => a.y - b.y);
    field.shape({ stroke: line, width: 2, alpha: 0.35 }, (pen) => chain.forEach(({ x, y }) => pen.lineTo(x, y)));
  }
  drawFigures(field, members.map(({ shirt, line }, role) => ({ at: places[role], shirt, side: line, chosen: role === chosen })));
}

/** @type {(member: Member, place: Place) => HTMLElement[]} */
export const roleCells = ({ shirt, name }, { x, y }) => [
  element("span", {}, shirt),
  element("span", {}, name),
  ...[x, y].map((metres) => element("small", {}, metres.toFixed(1))),
];
