// A formation on the pitch, ours or fedit2's.
import { drawBall } from "figures.js";
import { rolesPanel, samplePanel } from "formation-panel.js";
import { button, group, toggle } from "forms.js";
import { distance } from "geometry.js";
import { SURROUND, added, deleted, mirrored, playerMoved, sampleAt, sampleMoved, wingsAreAlike } from "samples.js";
import { PHASES, across, drawSamples, drawTeam, isOneSided, onPitch, placeOf, placesAt, samplesOf, teamOf } from "shape.js";
import { pixel } from "stage.js";
import { commit, redraw, session, tidyPair, view } from "store.js";
/** @import { Field } from "field.js" */
/** @import { Place } from "geometry.js" */
/** @import { Draft } from "samples.js" */
/** @import { FormationFile, Sample } from "shape.js" */
/** @import { Grip, Scene } from "stage.js" */

/** @typedef {{dialect: string, is_static: boolean, roles: {name: string, pair: number}[], samples: Sample[]}} Fedit2File */

const SNAP_PIXELS = 9;
let [[phase]] = PHASES;
let wantedBall = { x: 0, y: 0 };
let showsSamples = true;
/** By phase, whether a change on one wing is made on the other too. @type {Record<string, boolean>} */
const symmetries = {};

/** @type {(file: FormationFile) => Omit<Draft, "isSymmetric">} */
function draftOfOurs(file) {
  const [defend, attack] = view.nets;
  const team = teamOf({ file, nets: { defend, attack } }, phase);
  const path = [phase, Object.keys(team.shape)[0]];
  if (phase === "kick-off") return { team, path, isFixed: true, placePath: (_, role) => ["roles", role, "kick_off"] };
  return { team, path, isFixed: false, placePath: (sample, role) => [...path, sample, "places", role] };
}

/** @type {(file: Fedit2File) => Omit<Draft, "isSymmetric">} */
function draftOfFedit2({ roles, samples, is_static: isFixed }) {
  const members = roles.map(({ name, pair }, index) => {
    const twin = pair > 0 ? pair - 1 : roles.findIndex((other) => other.pair === index + 1);
    return { name, shirt: index + 1, line: index === 0 ? "keeper" : (view.lines[index - 1] ?? "middle"), twin: twin < 0 ? index : twin };
  });
  const team = { members, shape: { fedit2: samples }, net: view.nets[0] };
  return { team, path: ["samples"], isFixed, placePath: (sample, role) => ["samples", sample, "places", role] };
}

/**
 * Every sample's ball, with the mirror images of a one-sided shape.
 * @type {(draft: Draft) => Place[]}
 */
function samplePoints({ team, isFixed }) {
  const points = isFixed ? [] : samplesOf(team.shape).map(({ ball }) => placeOf(ball));
  return isOneSided(team.shape) ? [...points, ...points.filter(({ y }) => y > 0).map(across)] : points;
}

/**
 * Shows where else the role can stand.
 * @type {(field: Field, draft: Draft, role: number, at: Place) => void}
 */
function drawReach(field, { team }, role, at) {
  const style = { stroke: team.members[role].line, width: 1.5, alpha: 0.7 };
  const samples = samplesOf(team.shape);
  const images = isOneSided(team.shape) ? samples.map(({ places }) => across(placeOf(places[team.members[role].twin]))) : [];
  for (const place of [...samples.map(({ places }) => placeOf(places[role])), ...images]) field.circle(place, Math.min(3 * field.pixel, 0.5), style);
  const range = team.shape.homes?.[role].x_range;
  if (range) field.line({ x: range[0], y: at.y }, { x: range[1], y: at.y }, { ...style, dash: [5, 4] });
}

/** @type {(draft: Draft, isOnSample: boolean) => string} */
function hintFor({ team, isFixed }, isOnSample) {
  if (isFixed) return "Drag the players. These places do not follow the ball.";
  if (team.shape.homes) return "Drag the ball to see the team follow it. Dragging a player moves his home.";
  const wings = isOneSided(team.shape) ? " The left wing mirrors the right, until you change one with Symmetry off." : "";
  const players = isOnSample ? "Drag the players to change this sample." : "Dragging a player adds a sample where the ball is.";
  return `Drag the ball, or click a yellow sample point to go there. ${players} Points can be dragged too.${wings}`;
}

function keepPlayer() {
  session.effects = "A formation keeps all its players. To delete the sample, press Esc first.";
  redraw();
}

/** @type {(file: FormationFile | Fedit2File) => Scene} */
export function formationScene(file) {
  const isOurs = !("is_static" in file);
  const found = isOurs ? draftOfOurs(file) : draftOfFedit2(file);
  const { team } = found;
  const isSymmetric = (symmetries[phase] ??= wingsAreAlike({ ...found, isSymmetric: false }));
  const draft = { ...found, isSymmetric };
  const ball = draft.isFixed ? { x: 0, y: 0 } : wantedBall;
  const [places, points, sample] = [placesAt(team, ball), samplePoints(draft), sampleAt(draft, ball)];
  const chosen = team.members.findIndex((_, role) => session.chosen === `role ${role}`);
  const hasSamples = points.length > 0;
  const wing = Math.sign((hasSamples ? ball : places[chosen])?.y ?? 0) || 1;

  /** @type {(to: Place, reach?: number) => []} */
  function moveBall(to, reach = SNAP_PIXELS * pixel()) {
    const near = points.filter((point) => distance(point, to) < reach).toSorted((a, b) => distance(a, to) - distance(b, to));
    wantedBall = near[0] ?? placeOf(tidyPair(onPitch(to, SURROUND)));
    redraw();
    return [];
  }

  /** @type {Grip[]} */
  const players = places.map((at, role) => ({ at, key: `role ${role}`, moved: (to) => playerMoved(draft, ball, role, to) }));
  /** @type {Grip[]} */
  const dots = points.map((at) => ({ at, moved: (to) => sampleMoved(draft, at, to), clicked: () => moveBall(at) }));
  const removeSample = hasSamples && sample >= 0 ? () => commit(...deleted(draft, ball)) : undefined;
  const sampleTools = [
    button("+ Sample", sample < 0 && (() => commit(...added(draft, ball))), { id: "add-sample", title: "Add a sample where the ball is" }),
    button("Delete sample", removeSample, { id: "delete" }),
    toggle("Samples", showsSamples, () => ((showsSamples = !showsSamples), redraw())),
  ];
  const phases = PHASES.map(([name, label]) => toggle(label, name === phase, () => ((phase = name), redraw()), { id: name }));
  const symmetry = toggle("Symmetry", isSymmetric, () => ((symmetries[phase] = !isSymmetric), redraw()), {
    id: "symmetry",
    title: "Make each change on the other wing too, with the paired role",
  });

  return {
    draw(field) {
      if (showsSamples && hasSamples) drawSamples(field, team);
      if (chosen >= 0) drawReach(field, draft, chosen, places[chosen]);
      drawTeam(field, team, places, chosen);
      field.circle(ball, 11 * field.pixel, hasSamples && sample >= 0 ? { stroke: "option", width: 2 } : { stroke: "ball", alpha: 0.6 });
      drawBall(field, ball);
    },
    grips: [...(draft.isFixed ? [] : [{ at: ball, moved: moveBall }]), ...players, ...(showsSamples ? dots : [])],
    clickGrass: moveBall,
    tools: [group(...(isOurs ? phases : [])), group(...(hasSamples ? sampleTools : []), symmetry)],
    panel: [...samplePanel(draft, ball, (to) => moveBall(to, Number.EPSILON)), ...rolesPanel(file, draft, players, chosen)],
    hint: hintFor(draft, sample >= 0),
    mirror: {
      title: `Make the ${wing > 0 ? "left" : "right"} wing the mirror image of the ${wing > 0 ? "right" : "left"}`,
      act: () => commit(...mirrored(draft, wing)),
    },
    remove: chosen < 0 ? removeSample : keepPlayer,
  };
}
