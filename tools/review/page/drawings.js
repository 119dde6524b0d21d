// What the chosen agent drew, on layers that he named, and the command that he sent.
import { caption } from "captions.js";
import { readable } from "decision.js";
import { byId } from "dom.js";
import { addLayer } from "layers.js";
import { glide } from "match.js";
import { state, watch } from "state.js";

/** @import { Field } from "field.js" */

/**
 * A kind, a place in centimetres, and what else that kind needs.
 * @typedef {[string, number, number, ...any[]]} Shape
 */

const MAX_LAYERS = 24;
/** The metres in a pixel beyond which there is no room for a command's numbers. */
const SMALL_PITCH = 0.2;
/** @type {Map<string, string>} */
const BUILT_IN = new Map([["ground", "chalk"], ["interception", "good"], ["marking", "red"], ["pass lanes", "cyan"]]);
const OWN_COLOURS = ["violet", "pink", "lime", "yellow"];
/** @type {Map<string, HTMLElement>} */
const buttons = new Map();

/** A frame's drawing stays text until it is shown. @type {{text: string, layers: Map<string, Shape[]>}} */
let parsed = { text: "", layers: new Map() };

/** @param {string} layer */
function shapesOn(layer) {
  const text = state.mind?.drawing[state.frame] ?? "";
  if (text !== parsed.text) parsed = { text, layers: new Map(text ? Object.entries(JSON.parse(text)) : []) };
  return parsed.layers.get(layer) ?? [];
}

/** @type {(x: number, y: number) => {x: number, y: number}} */
const metres = (x, y) => ({ x: x / 100, y: y / 100 });

/** @type {(field: Field, shape: Shape, tint: string) => void} */
function drawShape(field, [kind, x, y, ...rest], tint) {
  const at = metres(x, y);
  if (kind === "point") field.circle(at, 3.5 * field.pixel, { fill: tint, stroke: "page" });
  if (kind === "line") field.line(at, metres(rest[0], rest[1]), { stroke: tint, width: 1.5, alpha: 0.85 });
  if (kind === "circle") field.circle(at, Math.abs(rest[0]) / 100, { stroke: tint, width: 1.5, alpha: 0.85 });
  if (kind === "left" || kind === "right") field.box(at.x, at.y, rest[0] / 100, rest[1] / 100, { fill: kind, alpha: 0.22 });
  if (kind === "text") caption(field, { at, text: rest[0], tint });
}

/** @param {string} name */
function addDrawnLayer(name) {
  const own = [...buttons.keys()].filter((known) => !BUILT_IN.has(known));
  const tint = BUILT_IN.get(name) ?? OWN_COLOURS[own.length % OWN_COLOURS.length];
  const draw = (/** @type {Field} */ field) => shapesOn(name).forEach((shape) => drawShape(field, shape, tint));
  const button = addLayer({ id: `drawn ${name}`, label: name, on: name !== "ground", draw }, byId("drawings"));
  button.style.setProperty("--team", `var(--${tint})`);
  buttons.set(name, button);
}

/** @param {Field} field */
export function drawCommand(field) {
  const [command] = readable(state.mind?.commands[state.frame] ?? "");
  if (!state.player || !command) return;
  const words = field.pixel > SMALL_PITCH ? command.split(" ")[0] : command.replaceAll(/\.\d/g, "");
  caption(field, { at: glide(state.player, state.time), text: words, tint: "text", rank: 1 });
}

export function showDrawings() {
  watch(["mind", "thoughts"], () => {
    const names = Object.keys(state.mind?.layers ?? {});
    for (const name of names) if (!buttons.has(name) && buttons.size < MAX_LAYERS) addDrawnLayer(name);
    for (const [name, button] of buttons) button.hidden = !names.includes(name);
  });
}
