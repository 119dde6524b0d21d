// The events panel: goals, shots, lost possessions and cards, summed by class and ready to jump to.
import { byId, chip, element, words } from "dom.js";
import { SIDES, match, teamName } from "match.js";
import { seek } from "state.js";
import { leadIn } from "timeline.js";

const kinds = ({ goals, shots, losses, cards } = match.report) => ({
  Goals: goals,
  Shots: shots.map((shot) => ({ ...shot, cause: shot.outcome })),
  "Lost possessions": losses,
  Cards: cards.map((card) => ({ ...card, cause: `${card.colour} card` })),
});

let kind = "Goals";
/** One team's class that the list is narrowed to, if any. */
let only = null;

const row = (properties, lead, text, aside) =>
  element("button", properties, element("span", {}, lead), element("span", {}, text), element("small", {}, aside));

function classRows(side) {
  const events = kinds()[kind].filter((event) => event.side === side);
  const classes = [...Map.groupBy(events, (event) => event.cause)].sort((a, b) => b[1].length - a[1].length);
  const rows = classes.map(([cause, { length }]) => {
    const chosen = only?.side === side && only.cause === cause;
    const share = `${Math.round((100 * length) / events.length)}%`;
    const onclick = () => {
      only = chosen ? null : { side, cause };
      showEvents();
    };
    return row({ class: `row ${side}`, style: `--share: ${share}`, "aria-pressed": chosen, onclick }, length, words(cause), share);
  });
  return [element("h2", { class: side }, `${teamName(side)}: ${events.length}`), ...rows];
}

function eventRow({ cycle, side, player, cause }) {
  return row({ class: `row event ${side}`, onclick: () => seek(leadIn(cycle)) }, cycle, words(cause), player ? `player ${player}` : "");
}

export function showEvents() {
  const chips = Object.keys(kinds()).map((name) =>
    chip(name, name === kind, () => {
      [kind, only] = [name, null];
      showEvents();
    }),
  );
  const listed = kinds()[kind].filter(({ side, cause }) => !only || (side === only.side && cause === only.cause));
  byId("events").replaceChildren(
    element("div", { class: "group" }, ...chips),
    ...SIDES.flatMap(classRows),
    element("h2", {}, only ? words(only.cause) : "In order"),
    ...listed.map(eventRow),
  );
}
