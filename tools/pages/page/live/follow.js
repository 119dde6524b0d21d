// Staying with the newest frame. There the controls steer the match; anywhere else they steer only the view.
import { offerSpeed, pause, transport } from "controls.js";
import { byId } from "dom.js";
import { frameAt, lastFrame, match } from "match.js";
import { order } from "orders.js";
import { opened, seek, state, update, watch } from "state.js";
import { status } from "stream.js";

const FRAME_MS = 100;
/** Gliding between frames may keep the view so many behind. */
const MAX_LAG = 2;
/** What the list of speeds calls "max". */
const MAX_SPEED = 1000;

/** Whether the time is being changed from here, and not by the user. */
let isOwnMove = false;
let animation = 0;
let [seenTime, seenStop] = [0, ""];

const isLive = () => state.following && !status()?.result;
/** Whether the controls steer the match. */
const steers = () => isLive() && status()?.directed === true;

/** @param {number} time */
function move(time) {
  isOwnMove = true;
  seek(time);
  isOwnMove = false;
}

/** @param {number} [before] */
function glide(before) {
  animation = requestAnimationFrame((now) => {
    animation = 0;
    if (!state.running) return;
    const rate = (steers() ? state.speed : 1) * Math.max(1, lastFrame - state.time);
    move(Math.max(state.time + (rate * (now - (before ?? now))) / FRAME_MS, lastFrame - MAX_LAG));
    if (state.time < lastFrame) glide(now);
  });
}

function keepUp() {
  const live = status();
  update({ running: isLive() && live?.connected === true && !live.paused });
  if (!state.following) return;
  if (!state.running) move(lastFrame);
  else if (!animation) glide();
}

export function goLive() {
  pause();
  update({ following: true });
  move(lastFrame);
}

/** A breakpoint brings the view to its frame, also on a server that plays on. */
function showStop() {
  const { stop, directed, paused } = status() ?? {};
  if (!stop || JSON.stringify(stop) === seenStop) return;
  seenStop = JSON.stringify(stop);
  if (directed) return void (paused && goLive());
  pause();
  update({ following: false });
  move(stop.frame);
}

/** The address may name a cycle. The view stops there, as soon as it has come. */
function showOpenedCycle() {
  const [cycle, stopped] = ["cycle", "stopped"].map((key) => Number(opened.get(key)));
  let isWanted = cycle > 0;
  watch(["live", "last"], () => {
    if (!isWanted || !status() || match.frames.cycle[lastFrame] < cycle) return;
    isWanted = false;
    const frame = frameAt(cycle, stopped || 0);
    update({ following: frame === lastFrame && status()?.standing === true });
    move(frame);
  });
}

function followSpeed() {
  const matchSpeed = () => (status()?.speed === "max" ? MAX_SPEED : Number(status()?.speed));
  offerSpeed(MAX_SPEED, "max");
  watch(["live", "following"], () => {
    byId("speed").toggleAttribute("disabled", isLive() && !steers());
    if (!steers()) return void (state.speed === MAX_SPEED && update({ speed: 1 }));
    offerSpeed(matchSpeed());
    update({ speed: matchSpeed() });
  });
  watch(["speed"], () => steers() && state.speed !== matchSpeed() && order({ speed: state.speed === MAX_SPEED ? "max" : String(state.speed) }));
}

export function followMatch() {
  const view = { ...transport };
  transport.togglePlay = () => {
    if (steers()) void order({ pause: !status()?.paused });
    else if (isLive()) update({ following: false });
    else view.togglePlay();
  };
  transport.step = (frames) => (steers() && frames > 0 ? void order({ step: frames }) : view.step(frames));
  update({ following: true });
  watch(["time"], () => {
    if (!isOwnMove && state.time !== seenTime) update({ following: state.time >= lastFrame });
    seenTime = state.time;
  });
  watch(["last", "live", "following"], keepUp);
  watch(["live"], showStop);
  showOpenedCycle();
  followSpeed();
}
