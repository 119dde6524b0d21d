// The boxes for a formation's ball, sample and roles.
import { element } from "dom.js";
import { acting, choice, heading, numberBox, pairSetting, setting, textBox } from "forms.js";
import { TWIN_TOO } from "homes.js";
import { sampleAt, sampleMoved } from "samples.js";
import { placeOf, roleCells, samplesOf } from "shape.js";
import { choose, commit, set, telling } from "store.js";
/** @import { Fedit2File } from "formation-editor.js" */
/** @import { Place } from "geometry.js" */
/** @import { Draft } from "samples.js" */
/** @import { FormationFile } from "shape.js" */
/** @import { Grip } from "stage.js" */

/** @type {(draft: Draft, ball: Place, moveBall: (to: Place) => void) => HTMLElement[]} */
export function samplePanel(draft, ball, moveBall) {
  if (draft.isFixed) return [];
  const [count, sample] = [samplesOf(draft.team.shape).length, sampleAt(draft, ball)];
  const where = sample < 0 ? `Between the ${count} samples` : `Sample ${sample + 1} of ${count}`;
  /** @param {Place} to */
  const moveSample = (to) => (commit(...sampleMoved(draft, ball, to)), moveBall(to));
  return [
    heading(count > 0 ? where : "The ball"),
    pairSetting("Ball x, y", [ball.x, ball.y], (to) => moveBall(placeOf(to))),
    ...(sample < 0 ? [] : [pairSetting("Sample x, y", [ball.x, ball.y], (to) => moveSample(placeOf(to)))]),
  ];
}

/**
 * Pairs two roles, and makes their former twins central.
 * @type {(file: FormationFile | Fedit2File, draft: Draft, role: number, twin: number) => void}
 */
function pair(file, { team: { members } }, role, twin) {
  const twins = new Map([members[role].twin, members[twin].twin].map((former) => [former, former])).set(role, twin).set(twin, role);
  const changes = [...twins].map(([index, other]) => {
    const { shirt } = members[other];
    if (!("is_static" in file)) return set(["roles", index, "mirror"], shirt);
    // The older text has only the second of two roles name the first.
    return set(["roles", index, "pair"], index === other ? 0 : index < other && file.dialect !== "Json" ? -1 : shirt);
  });
  commit(...changes);
}

/** @type {(file: FormationFile | Fedit2File, draft: Draft, grip: Grip, role: number) => HTMLElement[]} */
function roleBoxes(file, draft, { at, moved }, role) {
  const { members, shape } = draft.team;
  const { name, shirt, line, twin } = members[role];
  const shirts = members.map((member) => member.shirt);
  /** @type {(key: string) => (value: unknown) => void} */
  const put = (key) => (value) => commit(set(["roles", role, key], value));
  /** @type {(key: string) => (value: unknown) => void} */
  const putHome = (key) => (value) => {
    const twins = draft.isSymmetric && twin !== role ? telling(TWIN_TOO, [set([...draft.path, twin, key], value)]) : [];
    commit(set([...draft.path, role, key], value), ...twins);
  };
  const home = shape.homes?.[role];
  const own = "is_static" in file ? undefined : file.roles[role];
  return [
    heading(`Shirt ${shirt}`),
    pairSetting("Place x, y", [at.x, at.y].map((metres) => Math.round(metres * 100) / 100), (to) => commit(...moved(placeOf(to)))),
    ...(home ? [pairSetting("Attraction x, y", home.attraction, putHome("attraction")), pairSetting("Range of x", home.x_range, putHome("x_range"), "to")] : []),
    setting("Name", textBox(name, (text) => put("name")(own ? text : text.replaceAll(/[^\w-]/g, "") || name))),
    setting("Paired with", choice(members[twin].shirt, shirts, (other) => pair(file, draft, role, shirts.indexOf(Number(other))))),
    ...(own ? [setting("Line", choice(line, ["back", "middle", "front"], put("line"))), setting("Need", numberBox(own.need, put("need"), { step: 1, min: 0 }))] : []),
  ];
}

/** @type {(file: FormationFile | Fedit2File, draft: Draft, players: Grip[], chosen: number) => HTMLElement[]} */
export function rolesPanel(file, draft, players, chosen) {
  const rows = draft.team.members.map((member, role) => {
    const row = element("button", { class: `row role ${member.line}`, "aria-pressed": role === chosen }, ...roleCells(member, players[role].at));
    return acting(row, "click", () => choose(role === chosen ? "" : `role ${role}`));
  });
  return [heading("Roles"), element("div", { id: "roles" }, ...rows), ...(chosen < 0 ? [] : roleBoxes(file, draft, players[chosen], chosen))];
}
