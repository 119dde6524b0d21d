// The strip under the pitch: where the ball was, the scrubber, and markers to jump to.
import { byId, colour, surface, words } from "dom.js";
import { isListed, latestEpisode, verdict } from "episodes.js";
import { HALF_LENGTH } from "field.js";
import { fillMarkers } from "markers.js";
import { ball, frameAt, inPlay, lastFrame, match, teamName } from "match.js";
import { seek, state, watch } from "state.js";

/** A jump lands this many frames early, to show how the event came about. */
const LEAD_IN = 30;
const BAR_PIXELS = 3;
const MAX_EPISODE_BUTTONS = 30;
export const leadIn = (cycle) => Math.max(0, frameAt(cycle) - LEAD_IN);

const incident = (kind, what, { cycle, side }) => ({
  kind: `${kind} ${side}`,
  title: `${cycle}: ${what}, ${teamName(side)}`,
  frame: frameAt(cycle),
  start: leadIn(cycle),
});

function episodeMarker(episode, index) {
  const frame = frameAt(episode.from);
  return { kind: `episode ${verdict(episode) ?? ""}`, title: episode.name, text: index + 1, frame: (frame + frameAt(episode.to)) / 2, start: frame };
}

function incidents() {
  const { goals, cards, substitutions = [] } = match.report;
  return [
    ...goals.map((goal) => incident("goal", `goal (${words(goal.cause)})`, goal)),
    ...cards.map((card) => incident(`card ${card.colour}`, `${card.colour} card for ${card.player}`, card)),
    ...substitutions.map((change) => ({ ...incident("substitution", `${change.player} is replaced, type ${change.new_type} for ${change.old_type}`, change), text: change.player })),
  ];
}

const isCrowded = () => match.episodes.length > MAX_EPISODE_BUTTONS;

/** In a long drill, or one that is narrowed to an outcome, only episodes are jumped to. */
export function jump(direction) {
  const markers = [...(isCrowded() || state.outcome ? [] : incidents()), ...match.episodes.filter(isListed).map(episodeMarker)].sort((a, b) => a.start - b.start);
  const marker = direction > 0 ? markers.find(({ start }) => start > state.frame) : markers.findLast(({ start }) => start < state.frame);
  if (marker) seek(marker.start);
}

/** The episodes as a strip in the colours of their outcomes. */
function drawOutcomes() {
  byId("outcome-strip").hidden = match.episodes.length === 0;
  if (match.episodes.length === 0) return;
  const { pen, width, height } = surface(byId("outcome-strip"));
  const under = (x) => latestEpisode(match.frames.cycle[Math.min(lastFrame, Math.floor((x / width) * lastFrame))]);
  for (let x = 0; x < width; x++) {
    // Where episodes share a pixel, a failure shows.
    const listed = match.episodes.slice(Math.max(0, under(x)), under(x + 1) + 1).filter(isListed);
    const episode = listed.find((one) => verdict(one) === "failure") ?? listed[0];
    pen.fillStyle = colour({ success: "good", failure: "red" }[episode && verdict(episode)] ?? "dim");
    if (episode) pen.fillRect(x, 0, 1, height);
  }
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
  let placeMarkers;
  // An episode's title says how it ended, so a drill's goals need no markers.
  const markers = () => (isCrowded() ? [] : match.episodes.length > 0 ? match.episodes.map(episodeMarker) : incidents());
  watch(["summary", "episodes"], () => (placeMarkers = fillMarkers(byId("markers"), markers()))());
  const draw = () => (drawTerritory(), drawOutcomes(), placeMarkers());
  scrubber.addEventListener("input", () => seek(scrubber.valueAsNumber));
  watch(["last", "outcome", "episodes"], () => {
    scrubber.max = lastFrame;
    draw();
  });
  watch(["frame", "last"], () => (scrubber.value = state.frame));
  new ResizeObserver(draw).observe(byId("territory"));
}
