// Playback, and the buttons and keys that steer it.
import { byId, download, element } from "dom.js";
import { layers, toggle } from "layers.js";
import { frameAt, lastFrame, match } from "match.js";
import { zoomBy } from "pitch.js";
import { choose, seek, state, update, watch } from "state.js";
import { jump } from "timeline.js";

const FRAME_MS = 100;
const SPEEDS = [0.1, 0.25, 0.5, 1, 2, 4, 8, 16];
const LONG_STEP = 50;
const ZOOM_STEP = 1.4;

let animation;

function animate(before) {
  animation = requestAnimationFrame((now) => {
    // A hidden tab gets no animation frames; it must not leap ahead on its return.
    seek(state.time + Math.min((now - (before ?? now)) / FRAME_MS, 2) * state.speed);
    if (state.time < lastFrame) animate(now);
    else pause();
  });
}

export function pause() {
  cancelAnimationFrame(animation);
  update({ playing: false, time: state.frame });
}

function togglePlay() {
  if (state.playing) return pause();
  if (state.frame === lastFrame) seek(0);
  update({ playing: true });
  animate();
}

function step(frames) {
  pause();
  seek(state.frame + frames);
}

function savePicture() {
  const name = `cycle-${match.frames.cycle[state.frame]}.png`;
  /** @type {HTMLCanvasElement} */ (byId("pitch")).toBlob((picture) => picture && download(picture, name));
}

/** What the buttons and keys do. A live page puts its own in their place. */
export const transport = { togglePlay, step };

export function offerSpeed(value, label = `${value}×`) {
  if (SPEEDS.includes(value)) return;
  const place = SPEEDS.filter((slower) => slower < value).length;
  SPEEDS.splice(place, 0, value);
  byId("speed").add(element("option", { value }, label), place);
}

const shiftSpeed = (notches) => update({ speed: SPEEDS[SPEEDS.indexOf(state.speed) + notches] ?? state.speed });

const KEYS = {
  " ": () => transport.togglePlay(),
  arrowleft: (event) => transport.step(event.shiftKey ? -LONG_STEP : -1),
  arrowright: (event) => transport.step(event.shiftKey ? LONG_STEP : 1),
  arrowup: () => shiftSpeed(1),
  arrowdown: () => shiftSpeed(-1),
  pageup: () => jump(-1),
  pagedown: () => jump(1),
  home: () => seek(0),
  end: () => seek(lastFrame),
  escape: () => choose(null),
  "+": () => zoomBy(ZOOM_STEP),
  "=": () => zoomBy(ZOOM_STEP),
  "-": () => zoomBy(1 / ZOOM_STEP),
};

function onKey(event) {
  const key = event.key?.toLowerCase();
  const layer = layers.find((known) => known.key === key);
  const action = layer ? () => toggle(layer) : KEYS[key];
  if (!action || event.ctrlKey || event.metaKey || event.altKey || event.target.matches("textarea, input:not([type=range])")) return;
  event.preventDefault();
  action(event);
}

export function showControls() {
  const clicks = { play: KEYS[" "], back: () => transport.step(-1), forward: () => transport.step(1), previous: () => jump(-1), next: () => jump(1), "save-picture": savePicture };
  for (const [id, action] of Object.entries(clicks)) byId(id).addEventListener("click", action);
  watch(["playing", "running"], () => byId("play").setAttribute("aria-pressed", state.playing || state.running === true));

  const speed = byId("speed");
  speed.append(...SPEEDS.map((value) => element("option", { value }, `${value}×`)));
  speed.addEventListener("change", () => update({ speed: Number(speed.value) }));
  watch(["speed"], () => (speed.value = state.speed));

  byId("go-to").addEventListener("change", ({ target }) => {
    if (target.value) seek(frameAt(target.valueAsNumber));
    target.value = "";
    target.blur();
  });

  addEventListener("keydown", onKey);
}
