// What the page holds about the coaches and their substitutions.
import { SIDES, match } from "match.js";

/** @typedef {import("match.js").Side} Side */
/** @typedef {{cycle: number, side: Side, player: number, old_type: number, new_type: number, reason: string | null}} Substitution */
/** @typedef {{cycle: number, kind: "line-up" | "plan" | "declined" | "change" | "message" | "warning", what: string, why: string | null}} Remark */
/** @typedef {{name: string, players: number[], ratings: number[]}} Role */
/**
 * @typedef {object} Coach
 * @property {Role[]} roles
 * @property {{player: number, cycle: number}[]} dues
 * @property {{player: number, from: number, to: number}[]} spending
 * @property {{cycle: number, player: number, type: number | null}[]} inferences
 * @property {Remark[]} remarks
 */

/** @typedef {{types: {speed: number, refill: number, reach: number}[], stamina_capacity: number, coaches: Coach[]}} Bench */

/** @param {Side} side */
export const coachOf = (side) => match.bench.coaches[SIDES.indexOf(side)];

/** @type {(side: Side) => Substitution[]} */
export const substitutionsOf = (side) => match.report.substitutions.filter((/** @type {Substitution} */ change) => change.side === side);

/**
 * @param {Side} side
 * @param {number} shirt
 */
export const changesOf = (side, shirt) => substitutionsOf(side).filter((change) => change.player === shirt);

/** @param {Substitution} change */
export const changeText = ({ player, old_type, new_type }) => `Player ${player} is replaced: type ${new_type} for type ${old_type}`;
