// Asking things of the match.
import { call } from "server.js";
import { update } from "state.js";

const REMARK_MS = 7000;
let fading = 0;

/**
 * Shows a remark for a while.
 * @param {string} text
 * @param {boolean} [failed]
 */
export function remark(text, failed = false) {
  update({ remark: { text, failed } });
  clearTimeout(fading);
  fading = setTimeout(() => update({ remark: null }), REMARK_MS);
}

/** @type {Promise<unknown>} */
let previous = Promise.resolve();

/**
 * Asks a route, after all that was asked before. Gives `{answer}`, or shows why not and gives nothing.
 * @param {string} route
 * @param {unknown} question
 */
export function ask(route, question) {
  update({ remark: null });
  const asked = previous.then(() => call(route, question)).then((answer) => ({ answer }), (error) => remark(error.message, true));
  previous = asked;
  return asked;
}

/** @param {string | object} what one of the server's `Order`s */
export const order = (what) => ask("order", what);
