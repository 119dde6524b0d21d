// What is being looked at. Every change goes through `update`, and views redraw from `watch`.
import { clamp } from "geometry.js";
import { frameAt, lastFrame, match, playerId, players } from "match.js";

export const state = {
  /** In frames, with a fraction while playing. */
  time: 0,
  frame: 0,
  playing: false,
  speed: 1,
  zoom: 1,
  tab: "statistics",
  player: null,
  /** The side whose coach is chosen instead. */
  coach: null,
  /** The chosen player's recording, once unpacked. */
  mind: null,
  // A live page also changes `last`, `frames`, `thoughts`, `names`, `episodes` and `summary` as more of each comes.
};

const watchers = [];

/** Calls `redraw` now, and whenever one of the named parts of the state changes; with null, any part. */
export function watch(keys, redraw) {
  watchers.push({ keys, redraw });
  redraw();
}

export function update(changes) {
  const changed = Object.keys(changes).filter((key) => state[key] !== changes[key]);
  Object.assign(state, changes);
  for (const { keys, redraw } of watchers) if (changed.some((key) => keys?.includes(key) ?? true)) redraw();
}

export function seek(wanted) {
  const time = clamp(wanted, 0, lastFrame);
  update({ time, frame: Math.floor(time) });
}

export function choose(player) {
  update({ player, coach: null, ...(player && { tab: state.tab === "maps" ? "maps" : "player" }) });
}

/** What the address asked for when the page was opened. */
export const opened = new URLSearchParams(location.hash.slice(1));

function readAddress() {
  const wanted = new URLSearchParams(location.hash.slice(1));
  seek(frameAt(Number(wanted.get("cycle")) || 0, Number(wanted.get("stopped")) || 0));
  choose(players.find((player) => playerId(player) === wanted.get("player")) ?? null);
}

function writeAddress() {
  if (state.playing) return;
  const address = new URLSearchParams({ cycle: match.frames.cycle[state.frame] });
  if (match.frames.stopped[state.frame]) address.set("stopped", match.frames.stopped[state.frame]);
  // A reload of a live page goes on following the match.
  if (state.following) for (const key of ["cycle", "stopped"]) address.delete(key);
  if (state.player) address.set("player", playerId(state.player));
  history.replaceState(null, "", `#${address}`);
}

/** Browsers refuse to change the address as often as scrubbing would. */
const ADDRESS_DELAY_MS = 200;

export function followAddress() {
  readAddress();
  let pending;
  const cancel = () => clearTimeout(pending);
  addEventListener("hashchange", () => (cancel(), readAddress()));
  watch(["frame", "player", "playing", "following"], () => {
    cancel();
    pending = setTimeout(writeAddress, ADDRESS_DELAY_MS);
  });
}
