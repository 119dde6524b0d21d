// How everything moves.
import { ball, glide, match, players, present } from "match.js";
import { state } from "state.js";

/** @import { Field } from "field.js" */

/** A player's arrow is as long as his velocity carries in so many cycles. */
const ARROW_CYCLES = 10;
const BALL_CYCLES = 40;
/** In metres a cycle. */
const AT_REST = 0.05;

/**
 * An arrow for each player, and a dot for each cycle that the ball will roll.
 * @param {Field} field
 */
export function drawVelocities(field) {
  const { frame, time } = state;
  for (const player of players) {
    const [at, vx, vy] = [glide(player, time), player.vx[frame], player.vy[frame]];
    if (!present(player, frame) || Math.hypot(vx, vy) < AT_REST) continue;
    field.arrow(at, { x: at.x + ARROW_CYCLES * vx, y: at.y + ARROW_CYCLES * vy }, { stroke: player.side, width: 1.5 });
  }
  const at = { x: ball.x[frame], y: ball.y[frame] };
  let [vx, vy] = [ball.vx[frame], ball.vy[frame]];
  for (let cycle = 1; cycle <= BALL_CYCLES && Math.hypot(vx, vy) >= AT_REST; cycle++) {
    [at.x, at.y, vx, vy] = [at.x + vx, at.y + vy, vx * match.ball_decay, vy * match.ball_decay];
    field.circle(at, (cycle % 5 ? 1.3 : 2.4) * field.pixel, { fill: "ball", alpha: 0.8 });
  }
}
