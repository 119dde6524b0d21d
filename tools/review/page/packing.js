// Reads what numbers.rs, drawing.rs and ground.rs pack.

/**
 * @typedef {{grid: [number, number], size: [number, number], frames: number, spells: string}} Ground
 * @typedef {{name: string, kinds: string, steps: string, words: string[], ground: Ground | null}} Layer
 * @typedef {(string | number)[]} Shape
 */

/** The code of the first character, and how many there are. */
const [HIGHER, HIGHER_DIGITS, LAST, LAST_DIGITS] = [93, 34, 35, 57];
/** How many numbers a shape of each letter has. @type {Record<string, number>} */
const LENGTHS = { p: 2, t: 2, w: 0, c: 3, s: 4, l: 4, r: 4 };
/** @type {Record<string, string>} */
const KINDS = { p: "point", c: "circle", s: "line", l: "left", r: "right" };

/** @param {string} text */
function unsigned(text) {
  const numbers = [];
  for (let index = 0, higher = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code < HIGHER) numbers.push(higher * LAST_DIGITS + code - LAST);
    higher = code < HIGHER ? 0 : higher * HIGHER_DIGITS + code - HIGHER;
  }
  return numbers;
}

/** @param {string} text */
export const signed = (text) => unsigned(text).map((number) => (number % 2 ? -(number + 1) / 2 : number / 2));

/**
 * For each frame that has the ground, a rectangle for each run of cells in a row.
 * @param {Ground} ground
 */
function groundShapes({ grid: [columns, rows], size: [length, width], frames, spells }) {
  const owners = new Uint8Array(columns * rows * frames);
  let [filled, owner] = [0, 0];
  for (const spell of unsigned(spells)) {
    owners.fill(owner, filled, (filled += spell));
    owner = spell > 0 && filled % frames === 0 ? 0 : 1 - owner;
  }
  const x = (/** @type {number} */ column) => Math.round(100 * length * (column / columns - 0.5));
  const y = (/** @type {number} */ row) => Math.round(100 * width * (row / rows - 0.5));
  return Array.from({ length: frames }, (_, frame) => {
    /** @type {Shape[]} */
    const shapes = [];
    for (let row = 0; row < rows; row++) {
      const at = (/** @type {number} */ column) => owners[(row * columns + column) * frames + frame];
      for (let from = 0, to = 1; to <= columns; to++) {
        if (to < columns && at(to) === at(from)) continue;
        shapes.push([at(from) ? "right" : "left", x(from), y(row), x(to) - x(from), y(row + 1) - y(row)]);
        from = to;
      }
    }
    return shapes;
  });
}

/**
 * A layer's shapes, frame by frame until the last in which it is drawn on.
 * @param {Layer} layer
 */
function layerShapes({ kinds, steps, words, ground }) {
  const [allSteps, grounds] = [signed(steps), ground ? groundShapes(ground) : []];
  /** @type {number[]} */
  const numbers = [];
  let [stepsTaken, wordsTaken, groundsTaken] = [0, 0, 0];
  return kinds.split(" ").map((letters) => {
    let place = 0;
    return letters.split("").flatMap((letter) => {
      if (letter === "g") return grounds[groundsTaken++];
      for (const end = place + LENGTHS[letter]; place < end; place++) numbers[place] = (numbers[place] ?? 0) + allSteps[stepsTaken++];
      if (letter === "t" || letter === "w") return [["text", numbers[place - 2], numbers[place - 1], words[wordsTaken++]]];
      const [x, y, ...rest] = numbers.slice(place - LENGTHS[letter], place);
      const isRectangle = letter === "l" || letter === "r";
      return [[KINDS[letter], x, y, ...(isRectangle ? [rest[0] - x, rest[1] - y] : rest)]];
    });
  });
}

/**
 * Each frame's shapes by layer, as JSON text, which takes less memory than the shapes.
 * @param {{frames: number, drawn: Layer[]}} drawings
 */
export function unpackDrawings({ frames, drawn }) {
  const layers = drawn.map((layer) => ({ name: layer.name, shapes: layerShapes(layer) }));
  return Array.from({ length: frames }, (_, frame) => {
    const shown = layers.filter(({ shapes }) => shapes[frame]?.length > 0);
    return shown.length > 0 ? JSON.stringify(Object.fromEntries(shown.map(({ name, shapes }) => [name, shapes[frame]]))) : "";
  });
}
