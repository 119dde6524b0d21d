// The document as elftal has it, with the changes that are still on their way there.
import { call } from "server.js";
/** @import { Pair } from "shape.js" */

/**
 * @typedef {(string | number)[]} Path
 * @typedef {{path: Path, action: "set" | "push" | "remove", value?: unknown}} Change
 * @typedef {{change: Change[]} | {text: string} | "undo" | "redo" | "save" | "overwrite" | "reload"} Request
 */

/**
 * @typedef {object} View
 * @property {number} revision
 * @property {string} file
 * @property {"scenario" | "formation" | "set-plays"} kind
 * @property {string} text
 * @property {unknown} keys
 * @property {string | null} problem
 * @property {string[]} doubts
 * @property {number[][][]} triangles in defence and in attack
 * @property {string[]} lines
 * @property {Pair[][]} starts
 * @property {boolean} saved
 * @property {boolean} changed_on_disk
 * @property {boolean} can_undo
 * @property {boolean} can_redo
 */

/** @type {View} */
export let view = await call("view");
/** The file's keys, as they are drawn. */
export let keys = view.keys;
/** The same without the drag that is under way. */
let settled = keys;
let queue = Promise.resolve();
let waiting = 0;

/** `chosen` is the key of a grip, and `refusal` why the last request failed. */
export const session = { tab: "edit", chosen: "", refusal: "" };

/** @type {(() => void)[]} */
const painters = [];
let isDue = false;

/** @param {() => void} paint */
export const onRedraw = (paint) => painters.push(paint);

function paintIfDue() {
  if (!isDue) return;
  isDue = false;
  document.body.dataset.busy = String(waiting > 0);
  for (const paint of painters) paint();
}

export function redraw() {
  document.body.dataset.busy = "true";
  if (!isDue) requestAnimationFrame(paintIfDue);
  isDue = true;
}

// A second key or click within one frame must act on the result of the first.
for (const type of ["click", "keydown", "pointerdown"]) addEventListener(type, paintIfDue, { capture: true });

/** @param {string} key */
export function choose(key) {
  session.chosen = key;
  redraw();
}

/** @type {(path: Path, value: unknown) => Change} */
export const set = (path, value) => ({ path, action: "set", value });
/** @type {(path: Path, value: unknown) => Change} */
export const push = (path, value) => ({ path, action: "push", value });
/** @type {(path: Path) => Change} */
export const remove = (path) => ({ path, action: "remove" });

/**
 * Dragged numbers are kept to a decimetre.
 * @param {number} number
 */
export const tidy = (number) => Math.round(number * 10) / 10 + 0;

/** @type {(place: {x: number, y: number}) => Pair} */
export const tidyPair = ({ x, y }) => [tidy(x), tidy(y)];

/** @param {Change[]} changes */
function changed(changes) {
  const copy = structuredClone(settled);
  for (const { path, action, value } of structuredClone(changes)) {
    const parent = path.slice(0, -1).reduce((/** @type {any} */ part, step) => (part[step] ??= {}), copy);
    const last = path[path.length - 1];
    if (action === "set") parent[last] = value;
    else if (action === "push") (parent[last] ??= []).push(value);
    else if (Array.isArray(parent)) parent.splice(Number(last), 1);
    else delete parent[last];
  }
  return copy;
}

/**
 * Shows changes without making them.
 * @param {Change[]} changes
 */
export function preview(changes) {
  keys = changed(changes);
  redraw();
}

/**
 * Makes changes, as one step of the history.
 * @param {Change[]} changes
 */
export function commit(...changes) {
  keys = settled = changed(changes);
  if (changes.length > 0) ask({ change: changes });
  else redraw();
}

/** @param {Request} [request] without one, the view is only fetched again */
export function ask(request) {
  waiting++;
  queue = queue.then(() => send(request));
  redraw();
}

/** @param {Request} [request] */
async function send(request) {
  const { revision } = view;
  try {
    view = await (request ? call("act", [view.revision, request]) : call("view"));
    if (request) session.refusal = "";
  } catch (error) {
    session.refusal = /** @type {Error} */ (error).message;
    view = await call("view").catch(() => view);
  }
  if (--waiting === 0 && (request || revision !== view.revision)) keys = settled = view.keys;
  redraw();
}
