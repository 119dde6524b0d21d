// The boxes for a scenario's keys.
import { choice, group, heading, note, numberBox, pairSetting, setting, textBox, toggle } from "forms.js";
import { ALL_ROUND, ORIGINS, anchored, ends, offsets, regionOf, reshaped, spanOf } from "placement.js";
import { commit, remove, set } from "store.js";
/** @import { ScenarioFile, Span, SpanKey, Thing } from "placement.js" */

const SHIRTS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11];
const ENDINGS = ["our-goal", "their-goal", "our-ball", "their-ball", "mate-ball", "player-at-target", "ball-at-target", "ball-speed", "ball-out", "stoppage", "time-up"];
const RESTARTS = ["kick_off", "kick_in", "corner_kick", "goal_kick", "free_kick", "indirect_free_kick"];
const MODES = ["play_on", ...RESTARTS.flatMap((restart) => [`${restart}_l`, `${restart}_r`])];
const FORWARD = "+x";

/**
 * Typing one end past the other takes the other along.
 * @type {(label: string, span: Span | undefined, act: (span: Span) => void) => HTMLElement}
 */
const spanSetting = (label, span, act) =>
  pairSetting(label, ends(span), (pair, typed) => act(pair[0] > pair[1] ? pair[typed] : spanOf(...pair)), "to");

/** @type {(thing: Thing, things: Thing[], isPlayer: boolean) => HTMLElement[]} */
export function thingPanel(thing, things, isPlayer) {
  const { path, placement } = thing;
  /** @type {(key: string, value: unknown) => void} */
  const put = (key, value) => commit(set([...path, key], value));
  /** @type {(label: string, key: SpanKey, otherwise?: Span) => HTMLElement} */
  const range = (label, key, otherwise) => spanSetting(label, placement[key] ?? otherwise, (span) => put(key, span));
  const [x, y] = offsets(placement);
  const region = regionOf(placement);
  const player = [
    setting("Shirt", choice(placement.shirt ?? "", SHIRTS, (shirt) => put("shirt", Number(shirt)))),
    setting("Player type", numberBox(placement.type ?? 0, (type) => put("type", type), { step: 1, min: 0 })),
    range("Body, °", "body"),
  ];
  return [
    heading("Where it starts"),
    group(...["point", "rectangle", "circle"].map((name) => toggle(name, name === region, () => name === region || commit(...reshaped(thing, name)), { id: name }))),
    setting("From", choice(placement.from ?? "centre", ORIGINS, (origin) => commit(...anchored(thing, things, origin)))),
    spanSetting("x, m", x, (span) => put("at", [span, y])),
    spanSetting("y, m", y, (span) => put("at", [x, span])),
    ...(region === "circle" ? [range("Radius, m", "radius"), range("Bearing, °", "bearing", ALL_ROUND)] : []),
    setting("Angles from", choice(placement.towards ?? FORWARD, [FORWARD, ...ORIGINS], (aim) => (aim === FORWARD ? commit(remove([...path, "towards"])) : put("towards", aim)))),
    ...(thing.key === "target" ? [] : [range("Speed", "speed"), range("Heading, °", "heading")]),
    ...(isPlayer ? player : []),
  ];
}

/** @type {(file: ScenarioFile) => HTMLElement[]} */
export function rulesPanel(file) {
  /** @param {"success" | "failure"} result */
  function endings(result) {
    const listed = file[result] ?? [];
    /** @param {string} name */
    const flip = (name) => commit(set([result], listed.includes(name) ? listed.filter((other) => other !== name) : [...listed, name]));
    const chips = [...new Set([...ENDINGS, ...listed])].map((name) => toggle(name, listed.includes(name), () => flip(name), { class: result }));
    return [heading(`Ends in ${result}`), group(...chips)];
  }
  return [
    heading("The scenario"),
    setting("About", textBox(file.about ?? "", (about) => commit(set(["about"], about)))),
    setting("Cycles", numberBox(file.cycles, (cycles) => commit(set(["cycles"], cycles)), { id: "cycles", step: 1, min: 1 })),
    setting("Play mode", choice(file.mode ?? MODES[0], MODES, (mode) => commit(set(["mode"], mode)))),
    group(toggle("Half of the episodes on the other wing", file.mirror ?? false, () => commit(set(["mirror"], !file.mirror)))),
    ...endings("success"),
    ...endings("failure"),
    note("Exercises, tolerances, the area and the tactics are under Text."),
  ];
}
