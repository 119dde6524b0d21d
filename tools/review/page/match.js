// The match that the page holds. Places are in the server's frame, and times are frame numbers.
import { byId } from "dom.js";
import { distance } from "geometry.js";
import { signed, unpackDrawings } from "packing.js";

function expand({ per, steps }) {
  const deltas = signed(steps);
  const values = new Float32Array(deltas.length);
  for (let i = 0, sum = 0; i < deltas.length; i++) values[i] = (sum += deltas[i]) / per;
  return values;
}

export function expandSeries(value) {
  if (value === null || typeof value !== "object") return value;
  if (value.per) return expand(value);
  if (value.drawn) return unpackDrawings(value);
  for (const key of Object.keys(value)) value[key] = expandSeries(value[key]);
  return value;
}

/** Reads a block of gzipped JSON in base 64. */
export async function unpack(id) {
  const text = atob(byId(id).textContent);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return expandSeries(await new Response(stream).json());
}

export const match = await unpack("match");
export const { ball, players } = match.frames;
export let lastFrame = match.frames.cycle.length - 1;
export const setLastFrame = (frame) => (lastFrame = frame);
export const SIDES = ["left", "right"];
export const teamName = (side) => match.names[SIDES.indexOf(side)];
export const squad = (side) => players.filter((player) => player.side === side);
export const other = (side) => SIDES[1 - SIDES.indexOf(side)];
export const playerId = (player) => player.side[0] + player.shirt;

const STATUS = { present: 0x1, keeper: 0x8, tackling: 0x1000, fouled: 0x20000, yellow: 0x40000 };
export const has = (player, frame, flag) => (player.status[frame] & STATUS[flag]) !== 0;
export const present = (player, frame) => has(player, frame, "present");
export const place = (track, frame) => ({ x: track.x[frame], y: track.y[frame] });

export const modeAt = (frame) => match.modes[match.frames.mode[frame]];
export const inPlay = (frame) => modeAt(frame) === "play_on";

/** The first frame at or after a time on the match clock. */
export function frameAt(cycle, stopped = 0) {
  const clock = match.frames;
  let [low, high] = [0, lastFrame];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((clock.cycle[middle] - cycle || clock.stopped[middle] - stopped) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

const TELEPORT_METRES = 4;

/** Where a track is between two frames. What the referee moves jumps instead of gliding. */
export function glide(track, time) {
  const frame = Math.floor(time);
  const [from, to] = [place(track, frame), place(track, Math.min(frame + 1, lastFrame))];
  const share = distance(from, to) > TELEPORT_METRES ? 0 : time - frame;
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}
