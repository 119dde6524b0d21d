// The strip under the pitch: where the ball was, the scrubber, and markers to jump to.
import { byId, colour, element, surface, words } from "dom.js";
import { HALF_LENGTH } from "field.js";
import { ball, frameAt, inPlay, lastFrame, match, teamName } from "match.js";
import { seek, state, watch } from "state.js";

/** A jump lands this many frames early, to show how the event came about. */
const LEAD_IN = 30;
const BAR_PIXELS = 3;
const percent = (frames) => `${(100 * frames) / Math.max(1, lastFrame)}%`;
export const leadIn = (cycle) => Math.max(0, frameAt(cycle) - LEAD_IN);

const incident = (kind, what, { cycle, side }) => ({
  kind: `${kind} ${side}`,
  title: `${cycle}: ${what}, ${teamName(side)}`,
  frame: frameAt(cycle),
  start: leadIn(cycle),
});

const markers = [
  ...match.report.goals.map((goal) => incident("goal", `goal (${words(goal.cause)})`, goal)),
  ...match.report.cards.map((card) => incident(`card ${card.colour}`, `${card.colour} card for ${card.player}`, card)),
  ...match.episodes.map(({ name, from, to }) => ({
    kind: "episode",
    title: name,
    frame: frameAt(from),
    start: frameAt(from),
    length: frameAt(to) - frameAt(from),
  })),
].sort((a, b) => a.start - b.start);

export function jump(direction) {
  const marker = direction > 0 ? markers.find(({ start }) => start > state.frame) : markers.findLast(({ start }) => start < state.frame);
  if (marker) seek(marker.start);
}

function markerButton({ kind, title, frame, start, length }) {
  const button = element("button", { class: kind, title, "aria-label": title, onclick: () => seek(start) });
  button.style.left = percent(frame);
  if (length !== undefined) {
    button.style.width = percent(length);
    button.append(title);
  }
  return button;
}

/** Bars rise while the left team has the ball upfield, and fall while the right team has. */
function drawTerritory() {
  const { pen, width, height } = surface(byId("territory"));
  const frameUnder = (x) => Math.min(lastFrame, Math.floor((x / width) * lastFrame));
  for (let x = 0; x < width; x += BAR_PIXELS) {
    const frame = frameUnder(x + BAR_PIXELS / 2);
    const rise = (ball.x[frame] / HALF_LENGTH) * (height / 2 - 2);
    pen.fillStyle = colour(rise > 0 ? "left" : "right");
    pen.globalAlpha = inPlay(frame) ? 0.8 : 0.3;
    pen.fillRect(x, height / 2, BAR_PIXELS - 1, -rise);
  }
}

export function showTimeline() {
  const scrubber = byId("scrubber");
  scrubber.max = lastFrame;
  scrubber.addEventListener("input", () => seek(scrubber.valueAsNumber));
  watch(["frame"], () => (scrubber.value = state.frame));
  byId("markers").append(...markers.map(markerButton));
  new ResizeObserver(drawTerritory).observe(byId("territory"));
}
