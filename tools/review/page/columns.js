// Columns of values by frame, which grow while a match goes on.

/**
 * A column with room for `length` values. It doubles, so that growing costs the same at any length.
 * @template {Float32Array | Float64Array} Column
 * @param {Column} column
 * @param {number} length
 * @returns {Column}
 */
export function withRoom(column, length) {
  if (length <= column.length) return column;
  const larger = new /** @type {any} */ (column).constructor(2 * length).fill(NaN);
  larger.set(column);
  return larger;
}

/**
 * Writes every column in `news` into its like in `held`, from this frame on. Gives what is then held.
 * @param {any} held
 * @param {any} news
 * @param {number} from
 */
export function overwrite(held, news, from) {
  if (news === null || typeof news !== "object") return news;
  if (news instanceof Float32Array) {
    const column = withRoom(held, from + news.length);
    column.set(news, from);
    return column;
  }
  if (typeof news[0] === "string") news.forEach((/** @type {string} */ text, /** @type {number} */ index) => (held[from + index] = text));
  else for (const key of Object.keys(news)) held[key] = overwrite(held[key], news[key], from);
  return held;
}
