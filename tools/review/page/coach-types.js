// The player types: those on offer with the coach's ratings, and the opponents' as he inferred them.
import { changesOf, coachOf } from "coach-data.js";
import { element } from "dom.js";
import { lastFrame, match, other, present, squad } from "match.js";

/** @typedef {import("match.js").Side} Side */
/** @typedef {{shirt: number, type: number, from: number | null, to: number | null}} Stint */

const SHORT_NAMES = new Map([
  ["midfielder", "mid"],
  ["forward", "fwd"],
]);

/**
 * Who played with which type; `from` and `to` are the cycles of changes.
 * @param {Side} side
 * @returns {Stint[]}
 */
function stints(side) {
  return squad(side).flatMap((player) => {
    const { shirt } = player;
    const changes = changesOf(side, shirt);
    const seen = player.status.findLastIndex((_, frame) => frame <= lastFrame && present(player, frame));
    if (seen < 0) return [];
    const first = { shirt, type: changes[0]?.old_type ?? player.type[seen], from: null, to: changes[0]?.cycle ?? null };
    const later = changes.map(({ new_type, cycle }, index) => ({ shirt, type: new_type, from: cycle, to: changes[index + 1]?.cycle ?? null }));
    return [first, ...later];
  });
}

/** @param {Stint} stint */
function span({ from, to }) {
  if (from === null) return to === null ? "" : ` to ${to}`;
  return to === null ? ` from ${from}` : ` ${from}–${to}`;
}

/**
 * @param {string[]} titles
 * @param {HTMLElement[][]} rows
 * @param {Side} side
 */
function table(titles, rows, side) {
  const head = element("tr", {}, ...titles.map((title) => element("th", { scope: "col" }, title)));
  const body = rows.map((cells) => element("tr", {}, ...cells));
  return element("div", { class: `sheet ${side}` }, element("table", {}, head, ...body));
}

/** @param {(Node | string | number)[]} content */
const cell = (...content) => element("td", {}, ...content);
/** @param {Stint} stint */
const wearer = (stint) => element("div", {}, element("b", {}, stint.shirt), element("small", {}, span(stint)));

/**
 * @param {import("coach-data.js").Role} role
 * @param {number} type
 * @param {Stint[]} wearers
 */
function ratingCell({ ratings, players }, type, wearers) {
  const [low, high] = [Math.min(...ratings), Math.max(...ratings)];
  const share = Math.round((100 * (ratings[type] - low)) / (high - low || 1));
  const chosen = wearers.some(({ shirt }) => players.includes(shirt));
  return element("td", { class: chosen ? "rating chosen" : "rating", style: `--share: ${share}%` }, ratings[type]?.toFixed(2) ?? "");
}

/** @param {Side} side */
export function offeredTypes(side) {
  const { roles } = coachOf(side);
  const played = stints(side);
  /** @param {number} type */
  const wearers = (type) => played.filter((stint) => stint.type === type);
  const rated = match.bench.types.map((_, type) => [
    cell(type),
    ...roles.map((role) => ratingCell(role, type, wearers(type))),
    cell(...wearers(type).map(wearer)),
  ]);
  const abilities = match.bench.types.map(({ speed, refill, reach }, type) => [type, speed.toFixed(2), refill.toFixed(1), reach.toFixed(2)].map((it) => cell(it)));
  const about = roles.length ? "Higher is better. A frame marks the role in which the type played." : "Only Elftal's coach gives his ratings, at the kick-off.";
  return [
    element("h2", {}, "Ratings, and who got which type"),
    element("p", { class: "note" }, about),
    table(["type", ...roles.map(({ name }) => SHORT_NAMES.get(name) ?? name), "player"], rated, side),
    element("h2", {}, "Abilities"),
    table(["type", "top speed", "stamina a cycle", "reach (m)"], abilities, side),
  ];
}

/** @param {Side} side */
export function inferredTypes(side) {
  const { inferences } = coachOf(side);
  const rows = stints(other(side)).map((stint) => {
    const [from, to] = [stint.from ?? -1, stint.to ?? Infinity];
    const guesses = inferences.filter(({ player, type, cycle }) => player === stint.shirt && type !== null && from < cycle && cycle <= to);
    const told = guesses.find(({ type }) => type === guesses.at(-1)?.type);
    const verdict = element("td", { class: told?.type === stint.type ? "correct" : "mistaken" }, told?.type ?? "–");
    return [cell(wearer(stint)), cell(stint.type), verdict, cell(told?.cycle ?? "–")];
  });
  return [
    element("h2", {}, "The opponents' types"),
    element("p", { class: "note" }, "The server hides them. This is what the coach worked out and told his players."),
    table(["player", "true type", "inferred", "told in cycle"], rows, other(side)),
  ];
}
