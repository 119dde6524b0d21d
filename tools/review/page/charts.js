// A small chart of one value over the match. Drawing it costs the same however long the match is.
import { withRoom } from "columns.js";
import { colour, element, surface } from "dom.js";
import { lastFrame } from "match.js";
import { seek, state } from "state.js";

/**
 * @typedef {object} Series
 * @property {string} title
 * @property {string} unit
 * @property {number} digits
 * @property {(frame: number) => number} value NaN where there is nothing to measure
 */

/** A chart is at most so many means high, so that one spike does not flatten the rest. */
const CHART_MEANS = 5;
/** The newest frames of a live match may still change. */
const UNSETTLED = 8;
const BAR_PIXELS = 2;

/** Running totals, from which the mean of any stretch follows at once. */
class Totals {
  sums = new Float64Array(1);
  counts = new Float64Array(1);
  length = 0;

  /** @type {(value: Series["value"], length: number) => void} */
  extend(value, length) {
    [this.sums, this.counts] = [withRoom(this.sums, length + 1), withRoom(this.counts, length + 1)];
    for (let frame = Math.max(0, this.length - UNSETTLED); frame < length; frame++) {
      const here = value(frame);
      this.sums[frame + 1] = this.sums[frame] + (here || 0);
      this.counts[frame + 1] = this.counts[frame] + Number(!Number.isNaN(here));
    }
    this.length = length;
  }

  /** @type {(from: number, to: number) => number} */
  mean(from, to) {
    const [start, end] = [Math.min(from, this.length), Math.min(to, this.length)];
    return (this.sums[end] - this.sums[start]) / (this.counts[end] - this.counts[start]);
  }
}

/**
 * Adds a chart, and returns the function that redraws it, given how many frames have values by now.
 * @param {HTMLElement} panel
 * @param {Series} series
 * @param {string} tint
 * @returns {(length: number) => void}
 */
export function addChart(panel, { title, unit, digits, value }, tint) {
  const caption = element("span", { class: "note" });
  const canvas = element("canvas", { class: "chart", role: "img", "aria-label": title });
  canvas.addEventListener("click", (event) => seek(Math.round((event.offsetX / canvas.clientWidth) * lastFrame)));
  panel.append(element("div", { class: "chart-title" }, title, caption), canvas);
  const totals = new Totals();
  const shown = (/** @type {number} */ amount) => (Number.isNaN(amount) ? "–" : `${amount.toFixed(digits)} ${unit}`.trim());
  return (length) => {
    totals.extend(value, length);
    const { pen, width, height } = surface(canvas);
    const edge = (/** @type {number} */ bar) => Math.floor(((bar * BAR_PIXELS) / width) * (lastFrame + 1));
    const bars = Array.from({ length: width / BAR_PIXELS }, (_, bar) => totals.mean(edge(bar), Math.max(edge(bar) + 1, edge(bar + 1))) || 0);
    const overall = totals.mean(0, length);
    const top = Math.max(0.01, Math.min(Math.max(...bars), CHART_MEANS * overall) || 0);
    caption.textContent = `now ${shown(value(state.frame))} · mean ${shown(overall)} · scale ${shown(top)}`;
    bars.forEach((bar, index) => pen.rect(index * BAR_PIXELS, height, BAR_PIXELS, (-bar / top) * (height - 2)));
    pen.fillStyle = colour(tint);
    pen.fill();
    pen.fillStyle = colour("text");
    pen.fillRect((state.frame / Math.max(1, lastFrame)) * (width - 1), 0, 1, height);
  };
}
