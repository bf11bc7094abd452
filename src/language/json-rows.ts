import { type Column, isCoded, MISSING_CODE, type NumericColumn } from "../compute/column.js";
import { captureRefusal, Refusal } from "../compute/refusal.js";
import { parseDate } from "./dates.js";
import type { Frame } from "./frame.js";
import { labelOf, positionsIn } from "./levels.js";
import { didYouMean } from "./nearest.js";
import { parseExpression } from "./parse.js";
import { printText } from "./print.js";
import { referenceKey } from "./references.js";
import { nameNode } from "./tree.js";
import { suggestLevels } from "./value.js";

export const MAX_NEW_ROWS = 10_000;

interface Keys {
  required: string[];
  /** Required too, once any row gives one of them that is not required anyway. */
  optional: string[];
}

/** A frame from JSON objects, with the types and levels of the columns of `like`. Null is a missing value. */
export function frameFromJson(rows: readonly unknown[], like: Frame, { required, optional }: Keys): Frame {
  if (rows.length === 0) throw new Refusal("BAD_ARGUMENT", "Give at least one new row.");
  if (rows.length > MAX_NEW_ROWS) {
    throw new Refusal("LIMIT_EXCEEDED", `There may be ${MAX_NEW_ROWS} new rows; there are ${rows.length}.`);
  }
  const records = rows.map((row, i) => readRecord(row, i + 1, like, required));
  const givesOptional = optional.some((key) => !required.includes(key) && records.some((record) => record.has(key)));
  const wanted = new Set(givesOptional ? [...required, ...optional] : required);
  const columns = new Map<string, Column>();
  for (const [key, column] of like.columns) {
    if (!wanted.has(key)) continue;
    const lacking = records.findIndex((record) => !record.has(key));
    if (lacking >= 0)
      throw new Refusal("BAD_ARGUMENT", `New row ${lacking + 1} lacks ${key}. Each needs: ${[...wanted].join(", ")}.`);
    columns.set(
      key,
      readColumn(
        key,
        records.map((record) => record.get(key)),
        column,
      ),
    );
  }
  return { size: rows.length, columns };
}

function readRecord(row: unknown, number: number, like: Frame, required: string[]): Map<string, unknown> {
  if (typeof row !== "object" || row === null || Array.isArray(row)) {
    throw new Refusal("BAD_ARGUMENT", `New row ${number} must be an object, such as { "age": 60 }.`);
  }
  const record = new Map<string, unknown>();
  for (const [name, value] of Object.entries(row)) {
    const key = like.columns.has(name) ? name : otherSpellings(name).find((each) => like.columns.has(each));
    if (key === undefined) {
      const hint = didYouMean(name, like.columns.keys()) || ` It uses: ${required.join(", ") || "none"}.`;
      throw new Refusal("UNKNOWN_NAME", `New row ${number} gives ${name}, which is no variable of the model.${hint}`);
    }
    record.set(key, value);
  }
  return record;
}

/** `sampleEntropy(m=1)` is `sampleEntropy(m = 1)`, and a name may come in backticks. */
function otherSpellings(name: string): string[] {
  const parsed = captureRefusal(() => parseExpression(name));
  const nodes = "value" in parsed ? [nameNode(name), parsed.value] : [nameNode(name)];
  return nodes.flatMap((node) => (node.kind === "name" || node.kind === "call" ? referenceKey(node) : []));
}

const EXPECTED: Record<Column["type"], string> = {
  number: "a number",
  logical: "true or false",
  date: 'a date such as "2024-01-31"',
  category: "one of its levels",
  text: "text",
};

function readColumn(key: string, given: unknown[], like: Column): Column {
  const mismatch = (row: number): Refusal =>
    new Refusal("TYPE_MISMATCH", `In new row ${row + 1}, ${key} must be ${EXPECTED[like.type]}.`);
  if (!isCoded(like)) {
    const values = Float64Array.from(given, (value, row) => {
      const number = readNumber(like.type, value);
      if (value != null && !Number.isFinite(number)) throw mismatch(row);
      return number;
    });
    return { type: like.type, values };
  }
  const labels = given.map((value, row) => {
    if (value == null || typeof value === "string") return value ?? undefined;
    if (typeof value === "object") throw mismatch(row);
    return typeof value === "boolean" ? labelOf("logical", Number(value)) : String(value);
  });
  const levels = like.type === "category" ? like.levels : [...new Set(labels.filter((label) => label !== undefined))];
  const codes = positionsIn(
    levels,
    labels.map((label) => label ?? ""),
  );
  for (const [row, label] of labels.entries()) {
    if (label === undefined) codes[row] = MISSING_CODE;
    else if (codes[row] === MISSING_CODE) {
      const cause = `In new row ${row + 1}, ${key} has no level ${printText(label)}.`;
      throw new Refusal("UNKNOWN_LEVEL", `${cause} ${suggestLevels(label, levels).trim()}`.trim());
    }
  }
  return { type: like.type, codes, levels };
}

function readNumber(type: NumericColumn["type"], value: unknown): number {
  if (type === "date") return typeof value === "string" ? parseDate(value) : Number.NaN;
  const fits = type === "number" ? typeof value === "number" : typeof value === "boolean" || value === 0 || value === 1;
  return fits ? Number(value) : Number.NaN;
}
