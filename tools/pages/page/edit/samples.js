// The changes that move a formation's players, and that add, move, delete and mirror its samples.
import { distance } from "geometry.js";
import { TWIN_TOO, homeMoved } from "homes.js";
import { across, isOneSided, onPitch, placeOf, placesAt, samplesOf } from "shape.js";
import { push, remove, set, telling, tidyPair } from "store.js";
/** @import { Place } from "geometry.js" */
/** @import { Pair, Sample, Team } from "shape.js" */
/** @import { Change, Path } from "store.js" */

/**
 * A team, and where its shape is in the file.
 * @typedef {object} Draft
 * @property {Team} team
 * @property {Team} [placed] the team that gives the places, if the net of `team` lacks some samples
 * @property {Path} path of its list of samples or homes
 * @property {boolean} isFixed its one sample holds for every ball
 * @property {boolean} isSymmetric a change on one wing is also made on the other
 * @property {(sample: number, role: number) => Path} placePath
 */

/** Balls that are nearer to each other are the same sample's. */
const SAME = 0.5;
/** How far beyond the lines things can be dragged. */
export const SURROUND = 2;
/** Places that are nearer to each other are the same. */
const ALIKE = 0.15;
const [ADDED, DELETED] = ["# sample(s) added.", "# sample(s) deleted."];
const OTHER_WING = "The other wing changes too.";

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

/**
 * Whether each wing is the mirror image of the other.
 * @type {(draft: Draft) => boolean}
 */
export function wingsAreAlike(draft) {
  const { members, shape } = draft.team;
  if (isOneSided(shape)) return true;
  /** @type {(one: Pair[], other?: Pair[]) => boolean} */
  const areImages = (one, other) => members.every(({ twin }, role) => twin === role || (other && distance(across(placeOf(one[role])), placeOf(other[twin])) < ALIKE));
  const homes = shape.homes?.map(({ home }) => home);
  const samples = samplesOf(shape).slice(0, draft.isFixed ? 1 : undefined);
  const imageOf = (/** @type {Pair} */ ball) => samples[draft.isFixed ? 0 : indexAt(draft, across(placeOf(ball)))]?.places;
  const hasPairs = members.some(({ twin }, role) => twin !== role);
  return hasPairs && (homes ? areImages(homes, homes) : samples.every(({ ball, places }) => areImages(places, imageOf(ball))));
}

/**
 * Makes `edit` on one wing alone, if symmetry is off. A left wing that only mirrors the right gets its own samples first.
 * @type {(draft: Draft, edit: (draft: Draft) => Change[]) => Change[]}
 */
function onItsWing(draft, edit) {
  const { team } = draft;
  if (!isOneSided(team.shape)) return edit(draft);
  if (draft.isSymmetric) return edit(draft).map((change) => ({ effect: OTHER_WING, ...change }));
  const images = imagesOf(draft, 1);
  const own = telling("The left wing gets # sample(s) of its own.", images.map((image) => push(draft.path, image)));
  const samples = [...samplesOf(team.shape), ...images];
  return [...own, ...edit({ ...draft, placed: team, team: { ...team, shape: { samples } } })];
}

/** @type {(draft: Draft, ball: Place) => Change[]} */
function addedAt(draft, ball) {
  if (draft.isFixed) return [];
  const missing = together(draft, ball).filter((at) => indexAt(draft, at) < 0);
  return telling(ADDED, missing.map((at) => push(draft.path, { ball: tidyPair(at), places: placesAt(draft.placed ?? draft.team, at).map(tidyPair) })));
}

/** @type {(draft: Draft, ball: Place) => Change[]} */
export const added = (draft, ball) => onItsWing(draft, (own) => addedAt(own, ball));

/** @type {(draft: Draft, ball: Place) => Change[]} */
export const deleted = (whole, ball) =>
  onItsWing(whole, (draft) => {
    const indices = [...new Set(together(draft, ball).map((at) => indexAt(draft, at)))].filter((index) => index >= 0);
    const effect = isOneSided(draft.team.shape) ? `${DELETED} ${OTHER_WING}` : DELETED;
    return telling(effect, indices.toSorted((a, b) => b - a).map((index) => remove([...draft.path, index])));
  });

/** @type {(draft: Draft, from: Place, to: Place) => Change[]} */
export const sampleMoved = (whole, from, to) =>
  onItsWing(whole, (draft) => {
    const isRight = isOneSided(draft.team.shape);
    const there = onPitch(isRight ? { x: to.x, y: Math.max(0, from.y < 0 ? -to.y : to.y) } : to, SURROUND);
    const [here, opposite = -1] = together(draft, from).map((at) => indexAt(draft, at));
    /** @type {(index: number, place: Place) => Change[]} */
    const put = (index, place) => (index < 0 ? [] : [set([...draft.path, index, "ball"], tidyPair(place))]);
    return [...put(here, there), ...telling(OTHER_WING, put(opposite, across(there)))];
  });

/** @type {(draft: Draft, ball: Place, role: number, to: Place) => Change[]} */
function placeMoved(draft, ball, role, to) {
  const { twin } = draft.team.members[role];
  if (isReflected(draft, ball)) return placeMoved(draft, across(ball), twin, across(to));
  let count = samplesOf(draft.team.shape).length;
  const indices = draft.isFixed ? [0] : together(draft, ball).map((at) => indexAt(draft, at));
  const [here, opposite] = indices.map((index) => (index < 0 ? count++ : index));
  const isOwnImage = draft.isSymmetric && (draft.isFixed || Math.abs(ball.y) <= SAME / 2);
  /** @type {(sample: number, index: number, place: Place) => Change} */
  const put = (sample, index, place) => set(draft.placePath(sample, index), tidyPair(place));
  if (isOwnImage && twin === role && isOneSided(draft.team.shape)) {
    return [...addedAt(draft, ball), ...telling("With symmetry he stays in the middle.", [put(here, role, { x: to.x, y: 0 })])];
  }
  const image = opposite ?? (isOwnImage && twin !== role ? here : undefined);
  const twins = image === undefined ? [] : telling(image === here ? TWIN_TOO : OTHER_WING, [put(image, twin, across(to))]);
  return [...addedAt(draft, ball), put(here, role, to), ...twins];
}

/**
 * Where the ball is on no sample, this adds one.
 * @type {(draft: Draft, ball: Place, role: number, wanted: Place) => Change[]}
 */
export function playerMoved(draft, ball, role, wanted) {
  const to = onPitch(wanted, SURROUND);
  return draft.team.shape.homes ? homeMoved(draft, ball, role, to) : onItsWing(draft, (own) => placeMoved(own, ball, role, to));
}

/** @type {(pair: Pair) => Pair} */
const flipped = ([x, y]) => [x, 0 - y];

/**
 * The mirror images of the samples on the wing where y has the sign `wing`.
 * @type {(draft: Draft, wing: number) => Sample[]}
 */
const imagesOf = ({ team }, wing) =>
  samplesOf(team.shape)
    .filter(({ ball }) => wing * ball[1] > SAME / 2)
    .map(({ ball, places }) => ({ ball: flipped(ball), places: team.members.map(({ twin }) => flipped(places[twin])) }));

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
    const changes = team.members.flatMap(({ twin }, role) => {
      if (wing * places[role][1] <= wing * places[twin][1]) return [];
      if (!homes) return [set(draft.placePath(0, twin), flipped(places[role]))];
      return Object.entries({ ...homes[role], home: flipped(places[role]) }).map(([key, value]) => set([...path, twin, key], value));
    });
    return telling("The other wing now mirrors this one.", changes);
  }
  const from = isOneSided(team.shape) ? 1 : wing;
  const images = imagesOf(draft, from);
  const indices = images.map(({ ball }) => indexAt(draft, placeOf(ball)));
  const spare = samples.flatMap(({ ball }, index) => (from * ball[1] < -SAME / 2 && !indices.includes(index) ? [remove([...path, index])] : []));
  const copies = images.flatMap(({ ball, places }, at) => {
    if (indices[at] < 0) return telling(ADDED, [push(path, { ball, places })]);
    return [set([...path, indices[at], "ball"], ball), ...telling("# sample(s) overwritten on the other wing.", [set([...path, indices[at], "places"], places)])];
  });
  return [...copies, ...telling(DELETED, spare.toReversed())];
}
