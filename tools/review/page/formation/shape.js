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
 * @typedef {{triangles: number[][], rim: number[][]}} Patch
 * @typedef {{patches: Patch[], seam: number}} Net
 * @typedef {{file: FormationFile, nets: Record<string, Net>}} Drawable
 */

/**
 * A team in one phase. `twin` is the index of the role on the other flank.
 * @typedef {{name: string, shirt: number, line: string, twin: number}} Member
 * @typedef {{members: Member[], shape: Shape, net: Net}} Team
 */

/** @type {[Phase, string][]} */
export const PHASES = [["attack", "Attack"], ["defend", "Defence"], ["kick-off", "Kick-off"]];
const ON_EDGE = -1e-9;
const TOUCHING = 1e-12;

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
export function teamOf({ file, nets }, phase) {
  const members = file.roles.map(({ name, line, mirror }, index) => ({ name, line, shirt: index + 2, twin: clamp(mirror - 2, 0, 9) }));
  if (phase !== "kick-off") return { members, shape: file[phase], net: nets[phase] };
  return { members, shape: { fedit2: [{ ball: [0, 0], places: file.roles.map((role) => role.kick_off) }] }, net: { patches: [], seam: 0 } };
}

/** @type {(team: Team, ball: Place) => Place[]} */
export function placesAt(team, ball) {
  const { homes, samples } = team.shape;
  if (homes) {
    return homes.map(({ home, attraction, x_range: [back, front] }) =>
      onPitch({ x: clamp(home[0] + attraction[0] * ball.x, back, front), y: home[1] + attraction[1] * ball.y }),
    );
  }
  const [right, left] = team.net.patches;
  const fresh = samplesOf(team.shape).find((sample, index) => distance(placeOf(sample.ball), ball) < 0.1 && !isJoined(team, index));
  if (fresh) return fresh.places.map(placeOf);
  if (!samples) return within(team, right, ball) ?? nearestPlaces(team, ball);
  if (!left && !isOneSided(team.shape)) return onPatch(team, right, ball);
  /** @type {(isLeft: boolean, width: number) => Place[]} */
  const onWing = (isLeft, width) => {
    if (isLeft && left) return onPatch(team, left, { x: ball.x, y: -width });
    const places = onPatch(team, right, { x: ball.x, y: width });
    return isLeft ? team.members.map(({ twin }) => across(places[twin])) : places;
  };
  const [isLeft, width] = [ball.y < 0, Math.abs(ball.y)];
  const [own, other, share] = [onWing(isLeft, 0), onWing(!isLeft, 0), 0.5 * Math.max(0, 1 - width / team.net.seam) || 0];
  return onWing(isLeft, width).map(({ x, y }, role) => ({ x: x + share * (other[role].x - own[role].x), y: y + share * (other[role].y - own[role].y) }));
}

/**
 * In the editor, the net can be one change behind the samples.
 * @type {(team: Team, sample: number) => boolean}
 */
const isJoined = ({ net }, sample) => net.patches.some(({ triangles, rim }) => [...triangles, ...rim].some((ends) => ends.includes(sample)));

/** @type {(team: Team, groups: number[][]) => Sample[][]} */
function samplesIn({ shape }, groups) {
  const samples = samplesOf(shape);
  return groups.map((ends) => ends.map((index) => samples[index])).filter((ends) => ends.every(Boolean));
}

/** @type {(team: Team, shares: [Sample, number][]) => Place[]} */
function mixed({ members }, shares) {
  const whole = shares.reduce((sum, [, share]) => sum + share, 0);
  /** @type {(role: number, axis: number) => number} */
  const mean = (role, axis) => shares.reduce((sum, [{ places }, share]) => sum + share * places[role][axis], 0) / whole;
  return members.map((_, role) => ({ x: mean(role, 0), y: mean(role, 1) }));
}

/** @type {(team: Team, patch: Patch | undefined, ball: Place) => Place[] | undefined} */
function within(team, patch, ball) {
  for (const corners of samplesIn(team, patch?.triangles ?? [])) {
    const [a, b, c] = corners.map((sample) => ({ x: sample.ball[0] - ball.x, y: sample.ball[1] - ball.y }));
    const areas = [[b, c], [c, a], [a, b]].map(([from, to]) => from.x * to.y - from.y * to.x);
    if (areas.every((area) => area / (areas[0] + areas[1] + areas[2]) >= ON_EDGE)) return mixed(team, corners.map((sample, corner) => [sample, areas[corner]]));
  }
  return undefined;
}

/** @type {(team: Team, ball: Place) => Place[]} */
function nearestPlaces({ shape }, ball) {
  const [nearest] = samplesOf(shape).toSorted((a, b) => distance(placeOf(a.ball), ball) - distance(placeOf(b.ball), ball));
  return nearest.places.map(placeOf);
}

/** @type {(team: Team, patch: Patch | undefined, ball: Place) => Place[]} */
function onPatch(team, patch, wanted) {
  const rim = samplesIn(team, patch?.rim ?? []);
  if (rim.length === 0) return nearestPlaces(team, wanted);
  const [x, y] = [wanted.x, wanted.y].map((metres, axis) => {
    const given = rim.flat().map((sample) => sample.ball[axis]);
    return clamp(metres, Math.min(...given), Math.max(...given));
  });
  /** @type {(edge: Sample[]) => [Sample, number][]} */
  const pulls = ([from, to]) => {
    const [alongX, alongY, offX, offY] = [to.ball[0] - from.ball[0], to.ball[1] - from.ball[1], x - from.ball[0], y - from.ball[1]];
    const share = clamp((offX * alongX + offY * alongY) / (alongX ** 2 + alongY ** 2), 0, 1);
    const weight = ((offX - share * alongX) ** 2 + (offY - share * alongY) ** 2 + TOUCHING) ** -2;
    return [[from, weight * (1 - share)], [to, weight * share]];
  };
  return within(team, patch, { x, y }) ?? mixed(team, rim.flatMap(pulls));
}

/** @type {(field: Field, team: Team) => void} */
export function drawSamples(field, team) {
  const samples = samplesOf(team.shape);
  for (const sign of isOneSided(team.shape) ? [-1, 1] : [1]) {
    field.shape({ stroke: "option", alpha: sign < 0 ? 0.12 : 0.28 }, (pen) => {
      for (const corners of samplesIn(team, team.net.patches.flatMap(({ triangles }) => triangles))) {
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
