// Taking in the match as it is played.
import { overwrite } from "columns.js";
import { expandSeries, lastFrame, match, setLastFrame } from "match.js";
import { chosenId, minds } from "minds.js";
import { address } from "server.js";
import { state, update } from "state.js";

/**
 * `state.live`, once the server has said it.
 * @typedef {object} Status
 * @property {boolean} directed whether the match can be paused
 * @property {boolean} refereed whether it kicks off by itself
 * @property {boolean} connected
 * @property {boolean} paused
 * @property {boolean} standing paused, with no step under way
 * @property {string} speed
 * @property {string[]} thinkers
 * @property {string[]} minds
 * @property {string | null} debugged
 * @property {string | null} invitation
 * @property {import("debug.js").Breakpoint[]} breakpoints
 * @property {{frame: number, why: string} | null} stop
 * @property {string | null} result
 * @property {number} generation
 * @property {number} coaching grows with what the coaches decide and say
 * @property {{frame: number, pending: boolean, outcomes: string[], failed: boolean}} by_hand
 */

const RETRY_MS = 1000;

/** @type {WebSocket} */
let socket;

/** @returns {Status | undefined} */
export const status = () => state.live;

/** @param {{from: number, data: {modes: string[], frames: import("match.js").Frames}}} stretch */
function addFrames({ from, data: { modes, frames } }) {
  for (const mode of modes) if (!match.modes.includes(mode)) match.modes.push(mode);
  frames.mode = frames.mode.map((index) => match.modes.indexOf(modes[index]));
  overwrite(match.frames, frames, from);
  setLastFrame(Math.max(lastFrame, from + frames.cycle.length - 1));
  return { last: lastFrame, frames: {} };
}

/** @param {{seat: string, from: number, data: any}} news */
function addThoughts({ seat, from, data }) {
  if (seat !== chosenId() || (!state.mind && from > 0)) return {};
  return { mind: state.mind ? overwrite(state.mind, data, from) : data, thoughts: {} };
}

/** @param {MessageEvent<string>} message */
function receive(message) {
  const { rules, names, stretch, mind, episodes, status: live } = expandSeries(JSON.parse(message.data));
  if (live && state.live && live.generation !== state.live.generation) {
    history.replaceState(null, "", location.pathname + location.search);
    return location.reload();
  }
  Object.assign(match, rules, { names });
  for (const episode of episodes) match.episodes.push(episode);
  update({
    ...(stretch && addFrames(stretch)),
    ...(mind && addThoughts(mind)),
    ...(live && { live, minds: String(live.minds) }),
    names: String(names),
    episodes: match.episodes.length,
  });
}

const wish = () => socket.readyState === WebSocket.OPEN && socket.send(JSON.stringify({ mind: chosenId() }));

function connect() {
  socket = new WebSocket(address("stream").replace("http", "ws"));
  socket.addEventListener("open", () => {
    match.episodes.length = 0;
    update({ cutOff: false });
    wish();
  });
  socket.addEventListener("message", receive);
  socket.addEventListener("close", () => {
    update({ cutOff: true });
    if (!status()?.result) setTimeout(connect, RETRY_MS);
  });
}

export function followStream() {
  minds.has = (id) => status()?.minds.includes(id) ?? false;
  minds.load = async () => void wish();
  connect();
}
