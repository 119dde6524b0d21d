// Dragging things on a pitch, by mouse, pen or finger.
import { distance } from "geometry.js";

/** @import { Field } from "field.js" */
/** @import { Place } from "geometry.js" */

/**
 * Something that can be picked up.
 * @typedef {object} Handle
 * @property {Place} at
 * @property {(to: Place) => void} [move] called while it is carried; without it, it can only be clicked
 * @property {(to: Place) => void} [drop] called once, if it has moved
 * @property {() => void} [click] called instead, if it has not
 */

const REACH_PIXELS = 22;
/** A shaky click is no drag. */
const SLACK_PIXELS = 3;

/**
 * @param {HTMLCanvasElement} canvas
 * @param {object} pitch
 * @param {() => Field} pitch.field as it was last drawn
 * @param {() => Handle[]} pitch.handles the nearest is picked; of two in one place, the first
 * @param {(at: Place) => void} [pitch.clickGrass] for a click on none of them
 */
export function enableDragging(canvas, { field, handles, clickGrass }) {
  /** @type {{handle?: Handle, field: Field, from: Place, to?: Place} | null} */
  let held = null;

  /** @param {Place} at */
  function handleAt(at) {
    const near = handles().filter((handle) => distance(handle.at, at) < REACH_PIXELS * field().pixel);
    return near.toSorted((a, b) => distance(a.at, at) - distance(b.at, at)).at(0);
  }

  /** @param {PointerEvent} event */
  function carry(event) {
    if (!held) {
      const handle = handleAt(field().under(event));
      canvas.style.cursor = handle ? (handle.move ? "grab" : "pointer") : "";
      return;
    }
    const { handle, from } = held;
    const at = held.field.under(event);
    if (!handle?.move || (!held.to && distance(at, from) < SLACK_PIXELS * held.field.pixel)) return;
    held.to = { x: handle.at.x + at.x - from.x, y: handle.at.y + at.y - from.y };
    handle.move(held.to);
  }

  /** @param {PointerEvent} event */
  function letGo(event) {
    if (!held) return;
    const { handle, from, to } = held;
    held = null;
    if (to) handle?.drop?.(to);
    else if (event.type !== "pointerup") return;
    else if (handle) handle.click?.();
    else clickGrass?.(from);
  }

  canvas.addEventListener("pointerdown", (event) => {
    if (event.button !== 0 || !event.isPrimary) return;
    const from = field().under(event);
    const handle = handleAt(from);
    held = { handle: handle && { ...handle, at: { ...handle.at } }, field: field(), from };
    canvas.setPointerCapture(event.pointerId);
  });
  canvas.addEventListener("pointermove", carry);
  canvas.addEventListener("pointerup", letGo);
  canvas.addEventListener("pointercancel", letGo);
  // A finger on the grass still scrolls the page.
  canvas.addEventListener("touchstart", (event) => held?.handle?.move && event.preventDefault(), { passive: false });
}
