// What the chosen player believed: measuring it and drawing it.
import { caption } from "captions.js";
import { distance } from "geometry.js";
import { ball, inPlay, other, place, present, squad } from "match.js";
import { state } from "state.js";

const NEAR_METRES = 20;
const WORST_METRES = 5;
/** The age, in cycles, at which a ghost is at its faintest. */
const STALE_CYCLES = 30;

const known = (ghost, frame) => ghost.age[frame] >= 0;

/** The mean distance from each nearby player of a side to the nearest ghost. */
function crowdError(player, side, ghosts, frame) {
  const believed = ghosts.filter((ghost) => known(ghost, frame)).map((ghost) => place(ghost, frame));
  const errors = squad(side)
    .filter((seen) => seen !== player && present(seen, frame))
    .map((seen) => place(seen, frame))
    .filter((at) => distance(at, place(player, frame)) < NEAR_METRES)
    .map((at) => Math.min(WORST_METRES, ...believed.map((ghost) => distance(ghost, at))));
  return errors.reduce((sum, error) => sum + error, 0) / errors.length;
}

/** Each error in metres, as a function of the frame that gives NaN where there is nothing to measure. */
export function errors(player, mind) {
  const series = (error) => (frame) => (inPlay(frame) && known(mind.me, frame) ? error(frame) : NaN);
  const apart = (a, b, frame) => distance(place(a, frame), place(b, frame));
  const ballCounts = (frame) => apart(player, ball, frame) < NEAR_METRES;
  return {
    "Own position": series((frame) => apart(mind.me, player, frame)),
    Ball: series((frame) => (ballCounts(frame) ? apart(mind.ball, ball, frame) : NaN)),
    Teammates: series((frame) => crowdError(player, player.side, mind.mates, frame)),
    Opponents: series((frame) => crowdError(player, other(player.side), mind.opponents, frame)),
  };
}

function drawGhost(field, ghost, truth, stroke, radius) {
  const { frame } = state;
  if (!known(ghost, frame)) return;
  const at = place(ghost, frame);
  const alpha = 1 - 0.6 * Math.min(1, ghost.age[frame] / STALE_CYCLES);
  field.circle(at, radius, { fill: stroke, alpha: 0.15 * alpha });
  field.circle(at, radius, { stroke, width: 1.5, dash: [4, 3], alpha });
  if (!truth || distance(at, place(truth, frame)) < 1.6 * radius) return;
  field.line(at, place(truth, frame), { stroke, alpha: 0.5 * alpha });
  if (truth.shirt) caption(field, { at, text: `${truth.shirt}?`, tint: stroke, rank: -1 });
}

export function drawBeliefs(field, mind, disc) {
  const { player, frame } = state;
  const radius = disc + 2.5 * field.pixel;
  for (const [side, ghosts] of [[player.side, mind.mates], [other(player.side), mind.opponents]]) {
    for (const ghost of ghosts) {
      const truth = squad(side).find((seen) => seen.shirt === ghost.shirt && present(seen, frame));
      drawGhost(field, ghost, truth, side, radius);
    }
  }
  drawGhost(field, mind.me, player, player.side, radius);
  drawGhost(field, mind.ball, ball, "ball", 8 * field.pixel);
}
