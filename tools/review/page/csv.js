// Saving a table for a spreadsheet.
import { download, element } from "dom.js";
import { lastFrame, match } from "match.js";

/** @typedef {(string | number | null)[][]} Table */

/** @param {string | number | null} value */
function cell(value) {
  if (typeof value !== "string") return value === null || Number.isNaN(value) ? "" : String(Number(value.toFixed(4)));
  // A spreadsheet would take a team that is called =1+1 for a formula.
  const text = value.replace(/^[=+\-@\t\r]/, "'$&");
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/**
 * A button that saves a table, whose first row names the columns.
 * @param {string} label
 * @param {string} name of the file, without its ending
 * @param {() => Table} table
 */
export function csvButton(label, name, table) {
  const onclick = () => {
    const lines = table().map((row) => `${row.map(cell).join(",")}\r\n`);
    download(new Blob(lines, { type: "text/csv" }), `${name}.csv`);
  };
  return element("button", { class: "csv", onclick }, label);
}

/**
 * A row for each frame.
 * @param {[string, (frame: number) => string | number][]} columns
 * @returns {Table}
 */
export function byFrame(columns) {
  const { cycle, stopped } = match.frames;
  const rows = Array.from({ length: lastFrame + 1 }, (_, frame) => [cycle[frame], stopped[frame], ...columns.map(([, value]) => value(frame))]);
  return [["cycle", "stopped", ...columns.map(([title]) => title)], ...rows];
}
