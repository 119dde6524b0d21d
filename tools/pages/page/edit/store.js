// The document as elftal has it, with the changes that are still on their way there.
import { call } from "server.js";
/** @import { Net, Pair } from "shape.js" */

/**
 * @typedef {(string | number)[]} Path
 * @typedef {{path: Path, action: "set" | "push" | "remove", value?: unknown, effect?: string}} Change
 * `effect` tells what the user may not expect of it; `#` stands for how many changes share the words.
 * @typedef {{change: Change[]} | {type: string} | "restore" | "discard" | "undo" | "redo" | "save" | "overwrite" | "reload"} Request
 */

/**
 * @typedef {object} View
 * @property {number} revision
 * @property {string} file
 * @property {"scenario" | "formation" | "set-plays" | null} kind
 * @property {string} text
 * @property {unknown} keys
 * @property {string | null} problem
 * @property {string[]} doubts
 * @property {Net[]} nets in defence and in attack
 * @property {string[]} lines
 * @property {Pair[][]} starts
 * @property {boolean} saved
 * @property {string | null} command that plays the saved file
 * @property {boolean} offers_draft
 * @property {string | null} draft_fault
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

/** Whether elftal has yet to answer something. */
export const isWaiting = () => waiting > 0;

/** `chosen` is the key of a grip, `refusal` why the last request failed, and `effects` what else the last change did. */
export const session = { tab: location.hash.slice(1), chosen: "", refusal: "", effects: "", isCutOff: false };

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

/** @type {(effect: string, changes: Change[]) => Change[]} */
export const telling = (effect, changes) => changes.map((change) => ({ ...change, effect }));

/** @param {Change[]} changes */
function effectsOf(changes) {
  const groups = [...Map.groupBy(changes, ({ effect }) => effect ?? "")].filter(([effect]) => effect);
  return groups.map(([effect, { length }]) => effect.replace("#", String(length)).replace("(s)", length > 1 ? "s" : "")).join(" ");
}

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
  [keys, session.effects] = [changed(changes), effectsOf(changes)];
  redraw();
}

/**
 * Makes changes, as one step of the history.
 * @param {Change[]} changes
 */
export function commit(...changes) {
  keys = settled = changed(changes);
  if (changes.length > 0) ask({ change: changes });
  session.effects = effectsOf(changes);
  redraw();
}

/** @param {Request} request */
export function ask(request) {
  waiting++;
  session.effects = "";
  queue = queue.then(() => send(request));
  redraw();
}

/** @param {Request} request */
async function send(request) {
  try {
    view = await call("act", [view.revision, request]);
    session.refusal = "";
  } catch (error) {
    [session.refusal, session.effects] = [/** @type {Error} */ (error).message, ""];
    view = await call("view").catch(() => view);
  }
  if (--waiting === 0) keys = settled = view.keys;
  redraw();
}

/** Notices what has happened to the file, or in another window. */
export async function look() {
  if (waiting > 0) return;
  const before = view;
  /** @type {View | undefined} */
  const now = await call("view").catch(() => undefined);
  const isOvertaken = waiting > 0 || view !== before;
  if (isOvertaken || (session.isCutOff === !now && JSON.stringify(now ?? view) === JSON.stringify(view))) return;
  [view, session.isCutOff] = [now ?? view, !now];
  if (view.revision !== before.revision) keys = settled = view.keys;
  redraw();
}
