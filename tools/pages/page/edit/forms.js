// Buttons and boxes. They are built anew for each change, and laid over those on the page so that the focus stays.
import { element } from "dom.js";

/** @typedef {Record<string, string | number | boolean>} Attributes */

/** @type {WeakMap<EventTarget, {event: string, act: (text: string) => void}>} */
const actions = new WeakMap();

for (const type of ["click", "change", "input"]) {
  document.addEventListener(type, (event) => {
    const target = /** @type {HTMLInputElement | undefined} */ (event.composedPath().find((node) => actions.has(node)));
    const action = target && actions.get(target);
    if (target && action?.event === type) action.act(target.value);
  });
}

/** @type {(node: HTMLElement, event: string, act: (text: string) => void) => HTMLElement} */
export function acting(node, event, act) {
  actions.set(node, { event, act });
  return node;
}

/**
 * Makes `parent` hold `children`, keeping the elements that it has where they are of the same kind.
 * @type {(parent: Element, children: Node[]) => void}
 */
export function fill(parent, children) {
  for (const spare of [...parent.childNodes].slice(children.length)) spare.remove();
  for (const [index, wanted] of children.entries()) {
    const old = parent.childNodes[index];
    if (!old) parent.append(wanted);
    else if (old instanceof Element && wanted instanceof Element && old.tagName === wanted.tagName) renew(old, wanted);
    else if (!old.isEqualNode(wanted)) old.replaceWith(wanted);
  }
}

/** @type {(old: Element, wanted: Element) => void} */
function renew(old, wanted) {
  const isTypedIn = old === document.activeElement && old.getAttribute("value") === wanted.getAttribute("value");
  const value = "value" in wanted ? String(wanted.value) : "";
  for (const name of old.getAttributeNames()) if (!wanted.hasAttribute(name)) old.removeAttribute(name);
  for (const { name, value: text } of wanted.attributes) if (old.getAttribute(name) !== text) old.setAttribute(name, text);
  fill(old, [...wanted.childNodes]);
  if (old instanceof HTMLSelectElement || (old instanceof HTMLInputElement && !isTypedIn)) old.value = value;
  const action = actions.get(wanted);
  if (action) actions.set(old, action);
  else actions.delete(old);
}

/**
 * Without an action it is greyed out.
 * @type {(label: string, act: (() => void) | undefined | false, attributes?: Attributes) => HTMLElement}
 */
export const button = (label, act, attributes = {}) =>
  act ? acting(element("button", attributes, label), "click", act) : element("button", { ...attributes, disabled: "" }, label);

/** @type {(label: string, pressed: boolean, act: () => void, attributes?: Attributes) => HTMLElement} */
export const toggle = (label, pressed, act, attributes = {}) =>
  button(label, act, { ...attributes, class: `chip ${attributes.class ?? ""}`, "aria-pressed": pressed });

/** @type {(...children: Node[]) => HTMLElement} */
export const group = (...children) => element("div", { class: "group" }, ...children);

/** @type {(text: string) => HTMLElement} */
export const heading = (text) => element("h2", {}, text);

/** @type {(text: string) => HTMLElement} */
export const note = (text) => element("p", { class: "note" }, text);

/** @type {(label: string, ...parts: (HTMLElement | string)[]) => HTMLElement} */
export function setting(label, ...parts) {
  const boxes = parts.filter((part) => typeof part !== "string");
  boxes.forEach((box, index) => box.setAttribute("aria-label", index === 0 ? label : `${label}, second number`));
  return element("div", { class: "setting" }, element("span", {}, label), element("div", {}, ...parts));
}

/** @type {(value: number, act: (value: number) => void, attributes?: Attributes) => HTMLElement} */
export const numberBox = (value, act, attributes = {}) =>
  acting(element("input", { type: "number", step: "any", value: Math.round(value * 1000) / 1000, ...attributes }), "change", (text) => {
    if (text !== "") act(Number(text));
  });

/** @type {(value: string, act: (value: string) => void) => HTMLElement} */
export const textBox = (value, act) => acting(element("input", { type: "text", value }), "change", act);

/** @type {(value: string | number, options: (string | number)[], act: (value: string) => void) => HTMLElement} */
export function choice(value, options, act) {
  const all = [...new Set([...options, value])];
  const select = element("select", {}, ...all.map((option) => element("option", { value: option }, option)));
  select.value = String(value);
  return acting(select, "change", act);
}

/**
 * Two boxes, for x and y or for the ends of a range.
 * @type {(label: string, pair: number[], act: (pair: [number, number], changed: number) => void, between?: string) => HTMLElement}
 */
export const pairSetting = (label, [first, second], act, between = "") =>
  setting(label, numberBox(first, (value) => act([value, second], 0)), between, numberBox(second, (value) => act([first, value], 1)));
