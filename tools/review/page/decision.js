// The player panel's account of one decision.
import { definitions, element } from "dom.js";

/**
 * The columns of a mind that are read here.
 * @typedef {Record<"reason" | "behaviour" | "declined" | "commands" | "said" | "heard", string[]>} Mind
 * @typedef {{letter: string, label: string, score: number}} Option
 */

const RECENT_ORDERS = 20;
/** How far back a coach's last orders are looked for. */
const MEMORY_FRAMES = 1500;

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

/** @param {Option[]} options */
function optionRows(options) {
  const scores = options.map(({ score }) => score);
  const [low, high] = [Math.min(0, ...scores), Math.max(...scores)];
  return options.map(({ letter, label, score }) => {
    const style = `--share: ${(100 * (score - low)) / (high - low || 1)}%`;
    return element("div", { class: "row", style }, element("span", {}, letter), element("span", {}, label), element("small", {}, score.toFixed(3)));
  });
}

/** @type {(mind: Mind, frame: number) => HTMLElement} */
function behaviours(mind, frame) {
  const declined = (mind.declined[frame] ?? "").split("\n").filter(Boolean);
  const tags = declined.map((name) => element("span", { class: "declined", title: "Asked first, and declined" }, name));
  if (mind.behaviour[frame]) tags.push(element("span", { class: "won", title: "The behaviour that decided" }, mind.behaviour[frame]));
  return element("div", { id: "behaviours" }, ...tags);
}

/** @type {(mind: Mind, frame: number, options: Option[]) => HTMLElement[]} */
export function describeDecision(mind, frame, options) {
  const commands = readable(mind.commands[frame] ?? "").map((command) => element("code", {}, command));
  return [
    element("h2", {}, "Decision"),
    element("p", { id: "reason" }, mind.reason[frame] || "None in this cycle"),
    behaviours(mind, frame),
    element("div", { id: "commands" }, ...commands),
    element("div", { id: "talk" }, definitions([["Said", mind.said[frame] || "–"], ["Heard", mind.heard[frame] || "–"]])),
    element("h2", {}, "Options"),
    element("div", { id: "options" }, ...optionRows(options)),
  ];
}

/**
 * A coach speaks seldom, so his last orders are listed, the newest first.
 * @type {(mind: Mind, frame: number, cycles: Float32Array) => HTMLElement[]}
 */
export function describeOrders(mind, frame, cycles) {
  const rows = [];
  for (let back = frame; back >= Math.max(0, frame - MEMORY_FRAMES) && rows.length < RECENT_ORDERS; back--) {
    const commands = mind.commands[back] ? readable(mind.commands[back]).toReversed() : [];
    rows.push(...commands.map((command) => element("div", { class: "row" }, element("span", {}, cycles[back]), element("code", {}, command))));
  }
  return [
    ...(mind.reason[frame] ? [element("p", { id: "reason" }, mind.reason[frame])] : []),
    element("h2", {}, "Last commands"),
    element("div", { id: "orders" }, ...(rows.length > 0 ? rows : [element("p", { class: "note" }, "None lately.")])),
  ];
}
