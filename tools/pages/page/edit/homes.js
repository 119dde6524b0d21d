// The changes that move a player in a formation of homes.
import { across, placesAt } from "shape.js";
import { set, telling, tidy } from "store.js";
/** @import { Place } from "geometry.js" */
/** @import { Draft } from "samples.js" */
/** @import { Change } from "store.js" */

export const TWIN_TOO = "His twin on the other wing changes too.";

/**
 * Moves a role by so much. One who stands at an end of his range takes that end along, and keeps his home if he can.
 * @type {(draft: Draft, ball: Place, role: number, by: Place) => Change[]}
 */
function shifted({ team, path }, ball, role, by) {
  const { home, attraction, x_range: [back, front] } = (team.shape.homes ?? [])[role];
  const free = home[0] + attraction[0] * ball.x;
  const x = tidy(placesAt(team, ball)[role].x + by.x);
  const range = [free <= back ? x : Math.min(back, x), free >= front ? x : Math.max(front, x)];
  const staysAtEnd = (free <= back && free <= x) || (free >= front && free >= x);
  const along = [set([...path, role, "x_range"], range), ...(staysAtEnd ? [] : [set([...path, role, "home", 0], tidy(home[0] + x - free))])];
  return [...(tidy(by.x) === 0 ? [] : along), set([...path, role, "home", 1], tidy(home[1] + by.y))];
}

/** @type {(draft: Draft, ball: Place, role: number, to: Place) => Change[]} */
export function homeMoved(draft, ball, role, to) {
  const from = placesAt(draft.team, ball)[role];
  const by = { x: to.x - from.x, y: to.y - from.y };
  const { twin } = draft.team.members[role];
  const image = draft.isSymmetric && twin !== role ? telling(TWIN_TOO, shifted(draft, across(ball), twin, across(by))) : [];
  return [...shifted(draft, ball, role, by), ...image];
}
