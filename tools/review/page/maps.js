// The maps panel: heat maps and the pass map, of a team or of the chosen player.
import { byId, chip, colour, element } from "dom.js";
import { Field, HALF_LENGTH, HALF_WIDTH } from "field.js";
import { SIDES, ball, has, inPlay, lastFrame, match, present, squad, teamName } from "match.js";
import { choose, state, watch } from "state.js";

const [COLUMNS, ROWS] = [2 * HALF_LENGTH, 2 * HALF_WIDTH];
const BLUR_PASSES = 10;
let shownSide = "left";

function blurred(cells) {
  return cells.map((here, i) => {
    const column = i % COLUMNS;
    const beside = (column > 0 ? cells[i - 1] : here) + (column < COLUMNS - 1 ? cells[i + 1] : here);
    return (here + beside + (cells[i - COLUMNS] ?? here) + (cells[i + COLUMNS] ?? here)) / 5;
  });
}

/** The time in play that the tracks spent in each square metre, smoothed. */
function heat(tracks) {
  let cells = new Float32Array(COLUMNS * ROWS);
  for (let frame = 0; frame <= lastFrame; frame++) {
    if (!inPlay(frame)) continue;
    for (const track of tracks) {
      const [column, row] = [Math.floor(track.x[frame] + HALF_LENGTH), Math.floor(track.y[frame] + HALF_WIDTH)];
      if ((track === ball || present(track, frame)) && column >= 0 && column < COLUMNS) cells[row * COLUMNS + column]++;
    }
  }
  for (let pass = 0; pass < BLUR_PASSES; pass++) cells = blurred(cells);
  return cells;
}

function drawHeat(field, tracks, tint) {
  const cells = heat(tracks);
  const peak = Math.max(...cells) || 1;
  const image = new OffscreenCanvas(COLUMNS, ROWS).getContext("2d");
  image.fillStyle = colour(tint);
  cells.forEach((cell, i) => {
    image.globalAlpha = (cell / peak) ** 0.8;
    image.fillRect(i % COLUMNS, Math.floor(i / COLUMNS), 1, 1);
  });
  field.pen.drawImage(image.canvas, -HALF_LENGTH, -HALF_WIDTH, COLUMNS, ROWS);
}

/** Passes are given as their own team sees the pitch. */
const point = ([x, y]) => (shownSide === "left" ? { x, y } : { x: -x, y: -y });

/** Each player at the mean of his passes and receptions, joined by how often two combined. */
function drawNetwork(field, passes) {
  const ends = passes.flatMap((pass) => [[pass.player, pass.from], [pass.receiver, pass.to]]);
  const nodes = new Map();
  for (const [shirt, touches] of Map.groupBy(ends, ([shirt]) => shirt)) {
    const mean = (axis) => touches.reduce((sum, [, at]) => sum + at[axis], 0) / touches.length;
    nodes.set(shirt, point([mean(0), mean(1)]));
  }
  const links = [...Map.groupBy(passes, (pass) => String([pass.player, pass.receiver].sort())).values()];
  const busiest = Math.max(...links.map((link) => link.length));
  for (const link of links) {
    const share = link.length / busiest;
    field.line(nodes.get(link[0].player), nodes.get(link[0].receiver), { stroke: shownSide, width: 0.5 + 5 * share, alpha: 0.3 + 0.6 * share });
  }
  for (const [shirt, at] of nodes) {
    field.circle(at, 7.5 * field.pixel, { fill: shownSide, stroke: "page" });
    field.label(at, shirt, 9, "page");
  }
}

function drawPasses(field) {
  const passes = match.report.passes.filter((pass) => pass.side === shownSide);
  if (!state.player) return drawNetwork(field, passes.filter((pass) => pass.receiver));
  for (const pass of passes.filter(({ player }) => player === state.player.shirt)) {
    field.arrow(point(pass.from), point(pass.to), pass.receiver ? { stroke: shownSide } : { stroke: "red", dash: [3, 2] });
  }
}

function addMap(title, draw) {
  const canvas = element("canvas", { class: "map", role: "img", "aria-label": title });
  byId("maps").append(element("h2", {}, title), canvas);
  return () => {
    const field = new Field(canvas);
    field.box(-HALF_LENGTH, -HALF_WIDTH, COLUMNS, ROWS, { fill: "page", alpha: 0.6 });
    field.markings(match.goal_width);
    draw(field);
  };
}

function redraw() {
  if (state.tab !== "maps") return;
  const { player } = state;
  shownSide = player?.side ?? shownSide;
  const showTeam = (side) => () => {
    shownSide = side;
    if (player) choose(null);
    else redraw();
  };
  const chips = SIDES.map((side) => chip(teamName(side), !player && side === shownSide, showTeam(side), side));
  byId("maps").replaceChildren(element("div", { class: "group" }, ...chips));
  const outfield = squad(shownSide).filter((member) => !has(member, lastFrame >> 1, "keeper"));
  const maps = [
    addMap(player ? `Where player ${player.shirt} was` : "Where the field players were", (field) => drawHeat(field, player ? [player] : outfield, shownSide)),
    addMap(player ? "His passes (failed ones dashed)" : "Completed passes", drawPasses),
    addMap("Where the ball was", (field) => drawHeat(field, [ball], "option")),
  ];
  // Drawn last, once the scroll bar has settled their width.
  for (const draw of maps) draw();
}

export const showMaps = () => watch(["tab", "player", "summary"], redraw);
