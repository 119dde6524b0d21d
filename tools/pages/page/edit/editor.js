// Puts the editor together.
import { byId } from "dom.js";
import { formationScene } from "formation-editor.js";
import { button, fill, note } from "forms.js";
import { messages } from "messages.js";
import { scenarioScene } from "scenario-editor.js";
import { setPlayScene } from "set-play-editor.js";
import { isAhead, showSource } from "source.js";
import { chosenGrip, fit, paint, zoomBy } from "stage.js";
import { ask, choose, commit, isWaiting, keys, look, onRedraw, session, view } from "store.js";
import { findRun, leaveEpisode, trialPanel, withTrial } from "trial.js";

const SCENES = { scenario: scenarioScene, formation: formationScene, "set-plays": setPlayScene };
const TABS = ["edit", "run", "text", "keys"];
/** @type {Record<string, [number, number] | undefined>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const LOOK_MS = 1000;
let scene = paintScene();

function paintScene() {
  try {
    return paint(() => withTrial(SCENES[view.kind ?? "scenario"](/** @type {any} */ (keys))));
  } catch (error) {
    // Keys that are invalid, or not yet checked, can lack anything that a scene reads.
    if (!view.problem && keys === view.keys) throw error;
    return paint(() => ({ draw() {}, grips: [], tools: [], hint: "", panel: [note("This cannot be drawn. Undo, or mend it under Text.")] }));
  }
}

/** @param {string} id */
const tab = (id) => button(id, () => ((session.tab = id), leaveEpisode()), { role: "tab", "aria-controls": id, "aria-selected": id === session.tab });

function showTabs() {
  const tabs = TABS.filter((id) => id !== "run" || view.kind === "scenario");
  if (!tabs.includes(session.tab)) session.tab = "edit";
  if (location.hash !== `#${session.tab}`) history.replaceState(null, "", `#${session.tab}`);
  fill(byId("tabs"), tabs.map(tab));
  for (const id of TABS) byId(id).hidden = id !== session.tab;
  if (session.tab === "edit") fill(byId("edit"), scene.panel);
  if (session.tab === "run") fill(byId("run"), trialPanel());
}

function show() {
  scene = paintScene();
  showSource();
  const isSaved = view.saved && !isAhead() && !isWaiting();
  document.title = `${isSaved ? "" : "• "}${view.file}`;
  byId("name").textContent = view.file;
  byId("saved").textContent = isSaved ? "saved" : "not saved";
  byId("hint").textContent = scene.hint;
  fill(byId("actions"), [
    button("Undo", view.can_undo && (() => ask("undo")), { id: "undo" }),
    button("Redo", view.can_redo && (() => ask("redo")), { id: "redo" }),
    button("Mirror", scene.mirror?.act, { id: "mirror", title: scene.mirror?.title ?? "" }),
    button("Save", () => ask("save"), { id: "save", class: "primary" }),
  ]);
  fill(byId("messages"), messages(isSaved));
  fill(byId("tools"), scene.tools);
  showTabs();
}

/** @type {(step: [number, number], metres: number) => void} */
function nudge([right, down], metres) {
  const grip = chosenGrip();
  if (grip) commit(...grip.moved({ x: grip.at.x + right * metres, y: grip.at.y + down * metres }));
}

/**
 * @param {KeyboardEvent} event
 * @returns {(() => void) | undefined}
 */
function actionFor({ key, ctrlKey, metaKey, shiftKey, altKey, target }) {
  const box = target instanceof HTMLElement && target.matches("input, select, textarea") ? target : undefined;
  const [letter, isCommand, step] = [key.toLowerCase(), ctrlKey || metaKey, ARROWS[key]];
  // Leaving the box takes in what was typed.
  if (isCommand && letter === "s") return () => (box?.blur(), ask("save"));
  if (box || altKey) return undefined;
  if (isCommand) return { z: () => ask(shiftKey ? "redo" : "undo"), y: () => ask("redo") }[letter];
  if (step) return chosenGrip() && (() => nudge(step, shiftKey ? 1 : 0.1));
  return {
    delete: scene.remove,
    backspace: scene.remove,
    m: scene.mirror?.act,
    "+": () => zoomBy(1),
    "-": () => zoomBy(-1),
    escape: () => (leaveEpisode(), choose("")),
  }[letter];
}

document.addEventListener("keydown", (event) => {
  const act = actionFor(event);
  if (act) event.preventDefault();
  act?.();
});
addEventListener("focus", look);
setInterval(() => document.hidden || look(), LOOK_MS);
addEventListener("beforeunload", (event) => {
  // Leaving a box takes in what was typed.
  if (document.activeElement instanceof HTMLInputElement) document.activeElement.blur();
  if (isWaiting() || isAhead() || view.draft_fault) event.preventDefault();
});

if (await findRun()) session.tab = "run";
if (view.problem) session.tab = "text";
onRedraw(show);
fit(scene.extent);
