// The Text tab: the file's text with line numbers. What is typed goes to elftal at once.
import { byId, element } from "dom.js";
import { ask, isWaiting, view } from "store.js";

const source = /** @type {HTMLTextAreaElement} */ (byId("source"));
const gutter = byId("line-numbers");
let shownText = "";

/** Whether the box holds something that elftal does not. */
export const isAhead = () => source.value !== view.text;

export function showSource() {
  if (!isWaiting() && shownText !== view.text) {
    shownText = view.text;
    if (isAhead()) source.value = view.text;
  }
  const faulty = view.problem?.startsWith(`${view.file}:`) ? Number.parseInt(view.problem.slice(view.file.length + 1)) : 0;
  const numbers = source.value.split("\n").map((_, index) => index + 1);
  gutter.replaceChildren(...numbers.map((line) => (line === faulty ? element("mark", {}, `${line}\n`) : `${line}\n`)));
  gutter.scrollTop = source.scrollTop;
}

source.addEventListener("input", () => ask({ type: source.value }));
source.addEventListener("scroll", () => (gutter.scrollTop = source.scrollTop));
