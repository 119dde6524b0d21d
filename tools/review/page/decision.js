// The player panel's account of one decision.
import { definitions, element } from "dom.js";

/**
 * The columns of a mind that are read here.
 * @typedef {Record<"reason" | "behaviour" | "declined" | "commands" | "said" | "heard", string[]>} Mind
 */

/**
 * Each command without its brackets, and with numbers to one decimal.
 * @param {string} commands
 */
export function readable(commands) {
  const lists = [];
  let [depth, start] = [0, 0];
  for (const { 0: token, index } of commands.matchAll(/"[^"]*"|[()]/g)) {
    if (token === "(" && depth++ === 0) start = index + 1;
    if (token === ")" && --depth === 0) lists.push(commands.slice(start, index));
  }
  const rounded = (/** @type {string} */ word) => (word.startsWith('"') ? word : String(Number(Number(word).toFixed(1))));
  return lists.filter((list) => list !== "done").map((list) => list.replaceAll(/"[^"]*"|-?\d+\.\d+/g, rounded));
}

/** @type {(mind: Mind, frame: number) => HTMLElement} */
function behaviours(mind, frame) {
  const declined = (mind.declined[frame] ?? "").split("\n").filter(Boolean);
  const tags = declined.map((name) => element("span", { class: "declined", title: "Asked first, and declined" }, name));
  if (mind.behaviour[frame]) tags.push(element("span", { class: "won", title: "The behaviour that decided" }, mind.behaviour[frame]));
  return element("div", { id: "behaviours" }, ...tags);
}

/** @type {(mind: Mind, frame: number, options: HTMLElement[]) => HTMLElement[]} */
export function describeDecision(mind, frame, options) {
  const commands = readable(mind.commands[frame] ?? "").map((command) => element("code", {}, command));
  return [
    element("h2", {}, "Decision"),
    element("p", { id: "reason" }, mind.reason[frame] || "None in this cycle"),
    ...options,
    behaviours(mind, frame),
    element("div", { id: "commands" }, ...commands),
    element("div", { id: "talk" }, definitions([["Said", mind.said[frame] || "–"], ["Heard", mind.heard[frame] || "–"]])),
  ];
}
