// The options that the chosen player weighed: on the pitch, and in his panel.
import { caption } from "captions.js";
import { element } from "dom.js";
import { place } from "match.js";
import { state, update } from "state.js";

/** @import { Field } from "field.js" */
/** @import { Place } from "geometry.js" */
/** @import { Column, Player, Track } from "match.js" */

/**
 * @typedef {{label: string[], score: Column, chance: Column, receiver: Column, target: Track}} Rank
 * @typedef {{options: Rank[], aim: Track & {age: Column}}} Mind
 * @typedef {{letter: string, words: string, chance: string, worth: number, target: Place}} Option
 */

const [POINTED_RANK, LETTER_RANK] = [9, 2];

/**
 * A place or a velocity as this player's team has it.
 * @type {(player: Player, place: Place) => Place}
 */
export const inHisFrame = ({ side }, { x, y }) => (side === "left" ? { x, y } : { x: 0 - x, y: 0 - y });

/**
 * Those of one decision, best first.
 * @type {(player: Player, mind: Mind, frame: number) => Option[]}
 */
function optionsAt(player, mind, frame) {
  const weighed = mind.options.filter(({ label }) => label[frame]);
  return weighed.map(({ label, score, chance, receiver, target }, rank) => {
    const { x, y } = inHisFrame(player, place(target, frame));
    const whom = receiver[frame] > 0 ? ` to ${receiver[frame]} at` : label[frame] === "hold" ? " at" : " to";
    return {
      letter: String.fromCodePoint(65 + rank),
      words: `${label[frame]}${whom} (${x.toFixed(1)}, ${y.toFixed(1)})`,
      chance: chance[frame] >= 0 ? `${Math.round(100 * chance[frame])}%` : "–",
      worth: score[frame],
      target: place(target, frame),
    };
  });
}

/** @type {(field: Field, player: Player, mind: Mind) => void} */
export function drawOptions(field, player, mind) {
  const { frame, pointed } = state;
  const from = place(player, frame);
  for (const { target, letter, words, chance } of optionsAt(player, mind, frame)) {
    if (letter === pointed) {
      field.arrow(from, target, { stroke: "ball", width: 3 });
      caption(field, { at: target, text: `${letter}: ${words}, ${chance}`, tint: "ball", rank: POINTED_RANK });
    } else {
      field.arrow(from, target, { stroke: "option", alpha: pointed ? 0.25 : 0.6, dash: [4, 4] });
      caption(field, { at: target, text: letter, tint: "option", rank: LETTER_RANK });
    }
  }
  if (mind.aim.age[frame] >= 0 && !pointed) field.arrow(from, place(mind.aim, frame), { stroke: "option", width: 2.5 });
}

/** @type {(player: Player, mind: Mind, frame: number) => HTMLElement[]} */
export function describeOptions(player, mind, frame) {
  const options = optionsAt(player, mind, frame);
  const worths = options.map(({ worth }) => worth);
  const [low, high] = [Math.min(0, ...worths), Math.max(...worths)];
  const rows = options.map(({ letter, words, chance, worth }) => {
    const point = () => update({ pointed: letter });
    const properties = { class: "row", style: `--share: ${(100 * (worth - low)) / (high - low || 1)}%`, onpointerenter: point, onfocus: point, onclick: point };
    return element("button", properties, element("span", {}, letter), element("span", {}, words), element("small", {}, chance), element("small", {}, worth.toFixed(3)));
  });
  const stop = (/** @type {PointerEvent} */ { pointerType }) => pointerType !== "touch" && update({ pointed: null });
  return [
    element("h2", { id: "option-titles" }, element("span", {}, "Options"), element("span", {}, "chance"), element("span", {}, "goals")),
    element("div", { id: "options", onpointerleave: stop, onfocusout: stop }, ...rows),
  ];
}
