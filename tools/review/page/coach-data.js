// What the page holds about the coaches and their substitutions.
import { SIDES, match, unpack } from "match.js";

/** @typedef {import("match.js").Side} Side */
/** @typedef {{cycle: number, side: Side, player: number, old_type: number, new_type: number, reason: string | null}} Substitution */
/** @typedef {{cycle: number, kind: "plan" | "change" | "message" | "warning", what: string, why: string | null}} Remark */
/** @typedef {{name: string, players: number[], ratings: number[]}} Role */
/**
 * @typedef {object} Coach
 * @property {Role[]} roles
 * @property {{player: number, cycle: number}[]} dues
 * @property {{player: number, from: number, to: number}[]} spending
 * @property {{cycle: number, player: number, type: number | null}[]} inferences
 * @property {Remark[]} remarks
 */

/** @type {{types: {speed: number, refill: number, reach: number}[], stamina_capacity: number, coaches: Coach[]}} */
const block = await unpack("coaches");

export const TYPES = block.types;
export const FULL_CAPACITY = block.stamina_capacity;
/** @type {Substitution[]} */
export const SUBSTITUTIONS = match.report.substitutions;

/** @param {Side} side */
export const coachOf = (side) => block.coaches[SIDES.indexOf(side)];

/**
 * @param {Side} side
 * @param {number} shirt
 */
export const changesOf = (side, shirt) => SUBSTITUTIONS.filter((change) => change.side === side && change.player === shirt);

/** @param {Substitution} change */
export const changeText = ({ player, old_type, new_type }) => `Player ${player} is replaced: type ${new_type} for type ${old_type}`;
