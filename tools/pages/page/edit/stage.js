// The pitch: its camera, and the grips by which things are dragged.
import { byId } from "dom.js";
import { enableDragging } from "drag.js";
import { Field, HALF_LENGTH, HALF_WIDTH } from "field.js";
import { clamp } from "geometry.js";
import { button } from "forms.js";
import { choose, commit, preview, redraw, session } from "store.js";
/** @import { Place } from "geometry.js" */
/** @import { Change } from "store.js" */

/**
 * @typedef {object} Grip
 * @property {Place} at
 * @property {string} [key] what taking hold of it chooses
 * @property {(to: Place) => Change[]} moved what changes in the file when it is there
 * @property {() => void} [clicked]
 * @property {"square" | "round"} [knob] it shapes something else, and is drawn here
 */

/**
 * What a kind of document shows and does, for the keys as they are now.
 * @typedef {object} Scene
 * @property {(field: Field) => void} draw
 * @property {Grip[]} grips
 * @property {(at: Place) => void} [clickGrass]
 * @property {Place[]} [extent] what "Fit" brings into view, if not the whole pitch
 * @property {Node[]} tools
 * @property {Node[]} panel
 * @property {string} hint
 * @property {{title: string, act: () => void}} [mirror]
 * @property {() => void} [remove] deletes what is chosen
 */

const MOST_ZOOM = 12;
const MOST_FITTED_ZOOM = 4;
const FITTED_MARGIN = 6;
const ZOOM_STEP = 1.4;
const PAN_SLACK_PIXELS = 4;
const CENTRE = { x: 0, y: 0 };

const canvas = /** @type {HTMLCanvasElement} */ (byId("pitch"));
let camera = { zoom: 1, focus: CENTRE };
let field = new Field(canvas);
/** @type {Scene | undefined} */
let scene;

/** The metres in one pixel, for grips that keep their distance on the screen. */
export const pixel = () => field.pixel;

const middle = () => field.under({ offsetX: canvas.clientWidth / 2, offsetY: canvas.clientHeight / 2 });

/**
 * The scene is made once the scale is known.
 * @type {(make: () => Scene) => Scene}
 */
export function paint(make) {
  field = new Field(canvas, camera.zoom, camera.focus);
  scene = make();
  canvas.classList.toggle("zoomed", camera.zoom > 1);
  field.grass();
  field.markings();
  scene.draw(field);
  const half = 4 * field.pixel;
  for (const { at, knob } of scene.grips) {
    if (knob === "square") field.box(at.x - half, at.y - half, 2 * half, 2 * half, { fill: "text", stroke: "page" });
    if (knob === "round") field.circle(at, 1.2 * half, { fill: "option", stroke: "page" });
  }
  return scene;
}

export const chosenGrip = () => scene?.grips.find((grip) => grip.key === session.chosen);

/** @type {(steps: number, kept?: Place) => void} */
export function zoomBy(steps, kept = chosenGrip()?.at ?? middle()) {
  const zoom = clamp(camera.zoom * ZOOM_STEP ** steps, 1, MOST_ZOOM);
  const [from, share] = [middle(), camera.zoom / zoom];
  camera = { zoom, focus: { x: kept.x + (from.x - kept.x) * share, y: kept.y + (from.y - kept.y) * share } };
  redraw();
}

/** @param {Place[]} [places] */
export function fit(places = []) {
  const [xs, ys] = [places.map(({ x }) => x), places.map(({ y }) => y)];
  const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
  const room = Math.min(HALF_LENGTH / ((right - left) / 2 + FITTED_MARGIN), HALF_WIDTH / ((bottom - top) / 2 + FITTED_MARGIN));
  const focus = { x: (left + right) / 2, y: (top + bottom) / 2 };
  camera = places.length > 0 ? { zoom: clamp(room, 1, MOST_FITTED_ZOOM), focus } : { zoom: 1, focus: CENTRE };
  redraw();
}

/** @type {{x: number, y: number, focus: Place, hasMoved: boolean} | undefined} */
let pan;

enableDragging(canvas, {
  field: () => field,
  handles: () =>
    (scene?.grips ?? []).map(({ at, key, moved, clicked }) => ({
      at,
      move(to) {
        pan = undefined;
        session.chosen = key ?? session.chosen;
        preview(moved(to));
      },
      drop: (to) => commit(...moved(to)),
      click() {
        clicked?.();
        choose(key ?? session.chosen);
      },
    })),
  clickGrass(at) {
    if (pan?.hasMoved) return;
    if (scene?.clickGrass) scene.clickGrass(at);
    else choose("");
  },
});

canvas.addEventListener("pointerdown", ({ clientX: x, clientY: y }) => (pan = { x, y, focus: middle(), hasMoved: false }));
canvas.addEventListener("pointermove", ({ clientX, clientY, buttons }) => {
  if (!pan || !buttons) return;
  const [right, down] = [clientX - pan.x, clientY - pan.y];
  pan.hasMoved ||= Math.hypot(right, down) > PAN_SLACK_PIXELS;
  if (!pan.hasMoved) return;
  camera.focus = { x: pan.focus.x - right * field.pixel, y: pan.focus.y - down * field.pixel };
  redraw();
});
canvas.addEventListener("wheel", (event) => {
  event.preventDefault();
  zoomBy(-Math.sign(event.deltaY) / 2, field.under(event));
});
new ResizeObserver(redraw).observe(canvas);

byId("camera").append(
  button("−", () => zoomBy(-1), { "aria-label": "Zoom out" }),
  button("+", () => zoomBy(1), { "aria-label": "Zoom in" }),
  button("Fit", () => fit(camera.zoom > 1 ? [] : scene?.extent), { id: "fit", title: "The whole pitch, or the part that is used" }),
);
