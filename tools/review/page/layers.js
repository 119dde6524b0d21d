// What can be switched on and off on the pitch.
import { byId, chip } from "dom.js";
import { state, update, watch } from "state.js";

/** @import { Field } from "field.js" */

/**
 * @typedef {object} Layer
 * @property {string} id `state[id]` says whether it is on
 * @property {string} label
 * @property {string} [key] the letter that switches it
 * @property {boolean} [on] at first
 * @property {(field: Field) => void} [draw] draws the moment `state.frame`, under the players
 */

/** @type {Layer[]} */
export const layers = [];

/** @param {Layer} layer */
export const toggle = ({ id }) => update({ [id]: !state[id] });

/**
 * Adds a layer, and gives its button.
 * @param {Layer} layer
 * @param {HTMLElement} [parent] where the button goes
 */
export function addLayer(layer, parent = byId("layers")) {
  layers.push(layer);
  const button = parent.appendChild(chip(layer.label, false, () => toggle(layer)));
  if (layer.key) button.title = `${layer.label} (${layer.key.toUpperCase()})`;
  watch([layer.id], () => button.setAttribute("aria-pressed", String(state[layer.id] === true)));
  update({ [layer.id]: layer.on ?? false });
  return button;
}
