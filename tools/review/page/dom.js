// Building elements. Strings become text nodes, so nothing from a log is ever read as markup.

export const byId = (id) => document.getElementById(id);

/** `properties` holds attributes, and listeners under names that start with "on". */
export function element(tag, properties, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(properties)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else node.setAttribute(name, value);
  }
  node.append(...children);
  return node;
}

export function chip(label, pressed, onclick, side = "") {
  return element("button", { class: `chip ${side}`, "aria-pressed": pressed, onclick }, label);
}

export function definitions(pairs) {
  return element("dl", {}, ...pairs.flatMap(([term, text]) => [element("dt", {}, term), element("dd", {}, text)]));
}

export const words = (name) => name.replaceAll("_", " ");

const theme = getComputedStyle(document.documentElement);
const colours = {};
export const colour = (name) => (colours[name] ??= theme.getPropertyValue(`--${name}`).trim());

/** A cleared context that draws in CSS pixels at the screen's full resolution. */
export function surface(canvas) {
  const { clientWidth: width, clientHeight: height } = canvas;
  const [across, down] = [width, height].map((size) => Math.round(size * devicePixelRatio));
  if (canvas.width !== across || canvas.height !== down) [canvas.width, canvas.height] = [across, down];
  const pen = canvas.getContext("2d");
  pen.reset();
  pen.scale(devicePixelRatio, devicePixelRatio);
  return { pen, width, height };
}

/**
 * Saves a file, as if a link to it were clicked.
 * @param {Blob} content
 * @param {string} name
 */
export function download(content, name) {
  const href = URL.createObjectURL(content);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
