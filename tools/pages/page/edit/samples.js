// The changes that move a formation's players, and that add, move, delete and mirror its samples.
import { distance } from "geometry.js";
import { across, isOneSided, onPitch, placeOf, placesAt, samplesOf } from "shape.js";
import { push, remove, set, tidy, tidyPair } from "store.js";
/** @import { Place } from "geometry.js" */
/** @import { Pair, Team } from "shape.js" */
/** @import { Change, Path } from "store.js" */

/**
 * A team, and where its shape is in the file.
 * @typedef {object} Draft
 * @property {Team} team
 * @property {Path} path of its list of samples or homes
 * @property {boolean} isFixed its one sample holds for every ball
 * @property {boolean} isSymmetric a change on one wing is also made on the other
 * @property {(sample: number, role: number) => Path} placePath
 */

/** Balls that are nearer to each other are the same sample's. */
const SAME = 0.5;
/** How far beyond the lines things can be dragged. */
export const SURROUND = 2;

/** @type {(draft: Draft, ball: Place) => number} */
const indexAt = ({ team }, ball) => samplesOf(team.shape).findIndex((sample) => distance(placeOf(sample.ball), ball) <= SAME);

/** @type {(draft: Draft, ball: Place) => boolean} */
const isReflected = ({ team }, ball) => ball.y < 0 && isOneSided(team.shape);

/**
 * The index of the sample that holds for this ball, or -1.
 * @type {(draft: Draft, ball: Place) => number}
 */
export const sampleAt = (draft, ball) => (draft.isFixed ? 0 : indexAt(draft, isReflected(draft, ball) ? across(ball) : ball));

/**
 * The balls whose samples change together with this one's.
 * @type {(draft: Draft, ball: Place) => Place[]}
 */
function together(draft, ball) {
  if (isOneSided(draft.team.shape)) return [{ x: ball.x, y: Math.abs(ball.y) }];
  return draft.isSymmetric && Math.abs(ball.y) > SAME / 2 ? [ball, across(ball)] : [ball];
}

/** @type {(draft: Draft, ball: Place) => Change[]} */
export function added(draft, ball) {
  if (draft.isFixed) return [];
  const missing = together(draft, ball).filter((at) => indexAt(draft, at) < 0);
  return missing.map((at) => push(draft.path, { ball: tidyPair(at), places: placesAt(draft.team, at).map(tidyPair) }));
}

/** @type {(draft: Draft, ball: Place) => Change[]} */
export function deleted(draft, ball) {
  const indices = together(draft, ball).map((at) => indexAt(draft, at));
  return [...new Set(indices)].filter((index) => index >= 0).toSorted((a, b) => b - a).map((index) => remove([...draft.path, index]));
}

/** @type {(draft: Draft, from: Place, to: Place) => Change[]} */
export function sampleMoved(draft, from, to) {
  const isRight = isOneSided(draft.team.shape);
  const there = onPitch(isRight ? { x: to.x, y: Math.max(0, from.y < 0 ? -to.y : to.y) } : to, SURROUND);
  const indices = together(draft, from).map((at) => indexAt(draft, at));
  return indices.flatMap((index, wing) => (index < 0 ? [] : [set([...draft.path, index, "ball"], tidyPair(wing === 0 ? there : across(there)))]));
}

/** @type {(draft: Draft, ball: Place, role: number, to: Place) => Change[]} */
function homeMoved({ team, path, isSymmetric }, ball, role, to) {
  const { attraction, x_range: [back, front] } = (team.shape.homes ?? [])[role];
  const home = { x: to.x - attraction[0] * ball.x, y: to.y - attraction[1] * ball.y };
  const range = [Math.min(back, tidy(to.x)), Math.max(front, tidy(to.x))];
  const { twin } = team.members[role];
  /** @type {(index: number, place: Place) => Change[]} */
  const put = (index, place) => [set([...path, index, "home"], tidyPair(place)), set([...path, index, "x_range"], range)];
  return [...put(role, home), ...(isSymmetric && twin !== role ? put(twin, across(home)) : [])];
}

/**
 * Where the ball is on no sample, this adds one.
 * @type {(draft: Draft, ball: Place, role: number, wanted: Place) => Change[]}
 */
export function playerMoved(draft, ball, role, wanted) {
  const to = onPitch(wanted, SURROUND);
  const { twin } = draft.team.members[role];
  if (draft.team.shape.homes) return homeMoved(draft, ball, role, to);
  if (isReflected(draft, ball)) return playerMoved(draft, across(ball), twin, across(to));
  let count = samplesOf(draft.team.shape).length;
  const indices = draft.isFixed ? [0] : together(draft, ball).map((at) => indexAt(draft, at));
  const [here, opposite] = indices.map((index) => (index < 0 ? count++ : index));
  const changes = [...added(draft, ball), set(draft.placePath(here, role), tidyPair(to))];
  const isOwnImage = draft.isSymmetric && twin !== role && (draft.isFixed || Math.abs(ball.y) <= SAME / 2);
  const image = opposite ?? (isOwnImage ? here : undefined);
  return image === undefined ? changes : [...changes, set(draft.placePath(image, twin), tidyPair(across(to)))];
}

/** @type {(pair: Pair) => Pair} */
const flipped = ([x, y]) => [x, 0 - y];

/**
 * Makes the other wing the mirror image of the one where y has the sign `wing`.
 * @type {(draft: Draft, wing: number) => Change[]}
 */
export function mirrored(draft, wing) {
  const { team, path } = draft;
  const { homes } = team.shape;
  const samples = samplesOf(team.shape);
  if (homes || draft.isFixed) {
    const places = homes?.map(({ home }) => home) ?? samples[0].places;
    return team.members.flatMap(({ twin }, role) => {
      if (wing * places[role][1] <= wing * places[twin][1]) return [];
      if (!homes) return [set(draft.placePath(0, twin), flipped(places[role]))];
      return Object.entries({ ...homes[role], home: flipped(places[role]) }).map(([key, value]) => set([...path, twin, key], value));
    });
  }
  const from = isOneSided(team.shape) ? 1 : wing;
  const images = samples
    .filter(({ ball }) => from * ball[1] > SAME / 2)
    .map(({ ball, places }) => ({ ball: flipped(ball), places: team.members.map(({ twin }) => flipped(places[twin])) }));
  const indices = images.map(({ ball }) => indexAt(draft, placeOf(ball)));
  const spare = samples.flatMap(({ ball }, index) => (from * ball[1] < -SAME / 2 && !indices.includes(index) ? [remove([...path, index])] : []));
  const copies = images.flatMap((image, at) =>
    indices[at] < 0 ? [push(path, image)] : Object.entries(image).map(([key, value]) => set([...path, indices[at], key], value)),
  );
  return [...copies, ...spare.toReversed()];
}
