// A match of humanoids from above. The address may end in #SECONDS to open it there.

/** @typedef {[team: number, shirt: number, x: number, y: number, heading: number, down: boolean]} Figure */
/** @typedef {{time: number, score: number[], ball: number[], robots: Figure[]}} Frame */
/** @typedef {{time: number, team: number | null, text: string}} Call */
/** @typedef {{boxes: {min: number[], max: number[]}[], circle: number}} Pitch */
/** @typedef {{teams: string[], pitch: Pitch, frames: Frame[], events: Call[]}} Match */

const TRAIL_FRAMES = 50;
/** Centimetres between two frames beyond which a thing was put there, and did not move. */
const JUMP = 300;
const SKIP_SECONDS = 5;

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
/** @param {string} id */
const control = (id) => /** @type {HTMLInputElement} */ (byId(id));
/** @param {number} time */
const clock = (time) => `${Math.floor(time / 60)}:${String(Math.floor(time % 60)).padStart(2, "0")}`;

/** @param {string} name @param {Record<string, string | number>} attributes */
function shape(name, attributes) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
  return element;
}

/**
 * The place on the drawing, whose y points down, `share` of the way between two places in centimetres.
 * @param {number[]} from @param {number[]} to @param {number} share
 */
function between(from, to, share) {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const part = Math.hypot(dx, dy) > JUMP ? 0 : share;
  return `${(from[0] + dx * part) / 100} ${-(from[1] + dy * part) / 100}`;
}

/** @param {Pitch} pitch */
function drawPitch({ boxes, circle }) {
  const rects = boxes.map(({ min, max }) => shape("rect", { x: min[0], y: min[1], width: max[0] - min[0], height: max[1] - min[1] }));
  byId("lines").append(...rects, shape("circle", { r: circle }));
}

/** @param {Figure} robot @param {Frame} next @param {number} share */
function drawRobot([team, shirt, x, y, heading, down], next, share) {
  const later = next.robots.find((other) => other[0] === team && other[1] === shirt);
  const place = between([x, y], later ? [later[2], later[3]] : [x, y], share);
  const group = shape("g", { class: `team-${team}${down ? " down" : ""}`, transform: `translate(${place})` });
  const number = shape("text", {});
  number.textContent = String(shirt);
  group.append(shape("path", { d: "M0.3 -0.35L0.8 0L0.3 0.35", transform: `rotate(${-heading})` }), shape("circle", { r: 0.48 }), number);
  return group;
}

/** @param {Match} match @param {number} time */
function draw({ frames, events }, time) {
  const index = Math.max(0, frames.findLastIndex((it) => it.time <= time));
  const [frame, next] = [frames[index], frames[index + 1] ?? frames[index]];
  const share = next.time > frame.time ? Math.max(0, time - frame.time) / (next.time - frame.time) : 0;
  byId("robots").replaceChildren(...frame.robots.map((robot) => drawRobot(robot, next, share)));
  byId("ball").setAttribute("transform", `translate(${between(frame.ball, next.ball, share)})`);
  const recent = frames.slice(Math.max(0, index - TRAIL_FRAMES), index + 1).map(({ ball }) => ball);
  const placed = recent.findLastIndex((ball, at) => at > 0 && Math.hypot(ball[0] - recent[at - 1][0], ball[1] - recent[at - 1][1]) > JUMP);
  byId("trail").setAttribute("points", recent.slice(Math.max(0, placed)).map((ball) => between(ball, ball, 0)).join(" "));
  byId("score").textContent = frame.score.join(" : ");
  byId("clock").textContent = clock(time);
  control("time").value = String(time);
  const current = events.findLastIndex((event) => event.time <= time);
  byId("events").querySelectorAll("button").forEach((button, at) => button.setAttribute("aria-current", String(at === current)));
}

/** @param {Match} match @param {(time: number) => void} seek */
function listEvents({ teams, events }, seek) {
  for (const { time, team, text } of events) {
    const button = document.createElement("button");
    button.textContent = `${clock(time)} ${team === null ? "" : `${teams[team]}: `}${text}`;
    if (team !== null) button.className = `team-${team}`;
    button.addEventListener("click", () => seek(time));
    byId("events").append(button);
  }
}

export function showReplay() {
  /** @type {Match} */
  const match = JSON.parse(byId("data").textContent ?? "");
  const end = match.frames[match.frames.length - 1].time;
  let [time, playing, lastTick] = [0, false, 0];
  /** @param {number} to */
  const seek = (to) => draw(match, (time = Math.min(Math.max(to, 0), end)));
  /** @param {boolean} on */
  const setPlaying = (on) => {
    playing = on;
    byId("play").textContent = on ? "Pause" : "Play";
    if (on && time >= end) seek(0);
  };
  /** @param {number} now */
  const tick = (now) => {
    if (playing) seek(time + (Math.min(now - lastTick, 200) / 1000) * Number(control("speed").value));
    if (playing && time >= end) setPlaying(false);
    lastTick = now;
    requestAnimationFrame(tick);
  };
  [byId("ours").textContent, byId("theirs").textContent] = match.teams;
  control("time").max = String(end);
  drawPitch(match.pitch);
  listEvents(match, seek);
  byId("play").addEventListener("click", () => setPlaying(!playing));
  control("time").addEventListener("input", () => seek(Number(control("time").value)));
  document.addEventListener("keydown", (event) => {
    if (event.key === " ") setPlaying(!playing);
    else if (event.key === "ArrowLeft") seek(time - SKIP_SECONDS);
    else if (event.key === "ArrowRight") seek(time + SKIP_SECONDS);
    else return;
    event.preventDefault();
  });
  seek(Number(location.hash.slice(1)) || 0);
  requestAnimationFrame(tick);
  document.body.dataset.ready = "true";
}
