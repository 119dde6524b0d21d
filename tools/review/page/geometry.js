// Places on the pitch, in metres.

/** @typedef {{x: number, y: number}} Place */

/** @type {(value: number, low: number, high: number) => number} */
export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

/** @type {(a: Place, b: Place) => number} */
export const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

/** @type {(from: Place, radians: number, metres: number) => Place} */
export const towards = (from, radians, metres) => ({ x: from.x + metres * Math.cos(radians), y: from.y + metres * Math.sin(radians) });
