import { readTable } from "../../../src/formats/table/read-table.js";
import { refusalOf } from "../refusal-of.js";

/** Reads a file, and gives each column as its type followed by its values, with null for missing and ISO dates. */
export function read(content, options = {}) {
  const table = readTable(Buffer.from(content), options);
  const columns = Object.fromEntries(table.columns.map(({ name, column }) => [name, [column.type, ...plain(column)]]));
  return { table, columns, notices: table.notices.join("\n") };
}

export function refused(content, options = {}) {
  return refusalOf(() => read(content, options));
}

/** A comma-separated file whose column `x` has these cells. */
export function fileOf(...cells) {
  return `n,x\n${cells.map((cell, i) => `${i + 1},${cell}\n`).join("")}`;
}

function plain(column) {
  if ("codes" in column) return [...column.codes].map((code) => column.levels[code] ?? null);
  const show = column.type === "date" ? (days) => new Date(days * 864e5).toISOString().slice(0, 10) : (value) => value;
  return [...column.values].map((value) => (Number.isNaN(value) ? null : show(value)));
}
