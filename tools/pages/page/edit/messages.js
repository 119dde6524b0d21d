// What stands under the pitch: faults, offers, what a change did, and how to play the saved file.
import { element } from "dom.js";
import { button } from "forms.js";
import { ask, session, view } from "store.js";

/** @type {(kind: string, ...parts: (Node | string)[]) => HTMLElement} */
const message = (kind, ...parts) => element("p", { class: kind }, ...parts);

const conflict = () =>
  message(
    "problem",
    `Something else has changed ${view.file}.`,
    button("Load it", () => ask("reload"), { id: "reload", title: "Undo brings your version back" }),
    button("Save over it", !view.problem && (() => ask("overwrite")), { id: "overwrite" }),
  );

const offer = () =>
  message(
    "doubt",
    "An earlier draft of this file was not saved.",
    button("Open it", () => ask("restore"), { id: "restore", title: "Undo brings this version back" }),
    button("Delete it", () => ask("discard"), { id: "discard" }),
  );

/** @param {boolean} isSaved */
export function messages(isSaved) {
  const refusalIsShown = session.isCutOff || (session.refusal.startsWith("not saved") && (view.problem || view.changed_on_disk));
  const all = [
    session.isCutOff && message("problem", "elftal has ended. Start it again, and it offers what was not saved."),
    view.changed_on_disk && conflict(),
    session.refusal && !refusalIsShown && message("problem", session.refusal),
    view.problem && message("problem", `This cannot be saved. ${view.problem}`),
    view.draft_fault && message("problem", `No draft can be kept, so save before you stop: ${view.draft_fault}`),
    view.offers_draft && offer(),
    session.effects && message("effect", session.effects),
    isSaved && view.command && view.revision > 0 && message("done", "Saved. Play it with", element("code", { id: "play-it" }, view.command)),
    ...view.doubts.map((doubt) => message("doubt", `${doubt[0].toUpperCase()}${doubt.slice(1)}.`)),
  ];
  return all.filter((one) => one instanceof HTMLElement);
}
