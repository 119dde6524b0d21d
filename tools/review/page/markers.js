// The buttons over the timeline. Each stands as near its moment as it can without covering another.
import { element } from "dom.js";
import { lastFrame } from "match.js";
import { seek } from "state.js";

/**
 * @typedef {object} Marker
 * @property {string} kind its classes
 * @property {string} title
 * @property {string | number} [text]
 * @property {number} frame where it stands
 * @property {number} start where it leads
 */

/** The room that a button takes, each way. */
const PIXELS = 19;

/**
 * Pushes rising places apart, within the width.
 * @type {(wanted: number[], width: number) => number[]}
 */
function spread(wanted, width) {
  let edge = -PIXELS / 2;
  const pushed = wanted.map((x) => (edge = Math.max(x, edge + PIXELS)));
  edge = width + PIXELS / 2;
  return pushed.toReversed().map((x) => (edge = Math.min(x, edge - PIXELS))).toReversed();
}

/**
 * Fills the strip, in as many rows as it takes, and gives what moves the buttons as the match grows.
 * @type {(strip: HTMLElement, markers: Marker[]) => () => void}
 */
export function fillMarkers(strip, markers) {
  const inOrder = markers.toSorted((a, b) => a.frame - b.frame);
  const buttons = inOrder.map(({ kind, title, text = "", start }) => element("button", { class: kind, title, "aria-label": title, onclick: () => seek(start) }, text));
  strip.replaceChildren(...buttons);
  return () => {
    const width = Math.max(PIXELS, strip.clientWidth);
    const rows = Math.max(1, Math.ceil(buttons.length / Math.floor(width / PIXELS)));
    strip.style.height = `${rows * PIXELS}px`;
    for (let row = 0; row < rows; row++) {
      const indices = [...buttons.keys()].filter((index) => index % rows === row);
      const places = spread(indices.map((index) => (width * inOrder[index].frame) / Math.max(1, lastFrame)), width);
      indices.forEach((index, rank) => Object.assign(buttons[index].style, { left: `${places[rank]}px`, top: `${row * PIXELS}px` }));
    }
  };
}
