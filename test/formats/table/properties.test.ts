import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { columnLength } from "../../../src/compute/column.js";
import { captureRefusal } from "../../../src/compute/refusal.js";
import { readTable } from "../../../src/formats/table/read-table.js";
import { read } from "./plain-table.js";

const patient = fc.record({
  kg: fc.option(fc.integer({ min: -5e8, max: 5e8 }).map((grams) => grams / 1000)),
  day: fc.option(
    fc.integer({ min: -9000, max: 25000 }).map((days) => new Date(days * 864e5).toISOString().slice(0, 10)),
  ),
  note: fc.option(fc.constantFrom("Köln", "a, b", "c; d", 'say "hi"', "two\nlines", "None", "=1+1")),
});
const style = fc.record({
  separator: fc.constantFrom(",", ";", "\t"),
  lineEnd: fc.constantFrom("\n", "\r\n", "\r"),
  encoding: fc.constantFrom("utf-8", "utf-16le", "utf-16be", "windows-1252"),
  locale: fc.constantFrom("en-US", "de-DE", "fr-FR", "de-CH"),
  date: fc.constantFrom("$1-$2-$3", "$3/$2/$1", "$2/$3/$1", "$3.$2.$1"),
  missing: fc.constantFrom("", "NA", ".", "#N/A"),
  padding: fc.constantFrom("", " "),
  ...Object.fromEntries(
    ["addBOM", "title", "blankRows", "rowNames", "emptyColumn", "quoteAll", "useGrouping"].map((key) => [
      key,
      fc.boolean(),
    ]),
  ),
});

function write(patients, s) {
  const number = new Intl.NumberFormat(s.locale, { useGrouping: s.useGrouping });
  const rows = patients.map(({ kg, day, note }, i) => [
    `00${i}`,
    kg === null ? s.missing : number.format(kg).replace("\u202f", "\u00a0"),
    day?.replace(/(\d+)-(\d+)-(\d+)/, s.date) ?? s.missing,
    note ?? s.missing,
  ]);
  const quote = (cell) =>
    s.quoteAll || /["\n]/.test(cell) || cell.includes(s.separator) ? `"${cell.replaceAll('"', '""')}"` : cell;
  const lines = [["id", "kg", "day", "note"], ...rows].map((cells, i) =>
    [...(s.rowNames ? [i ? `${i}` : ""] : []), ...cells, ...(s.emptyColumn ? [""] : [])]
      .map((cell) => s.padding + quote(cell) + s.padding)
      .join(s.separator),
  );
  const text = [...(s.title ? ["Étude, March 2024"] : []), ...lines].join(s.lineEnd.repeat(s.blankRows ? 2 : 1));
  return iconv.encode(text, s.encoding, { addBOM: s.addBOM });
}

test("any mixture of quirks reads as the clean table", () => {
  fc.assert(
    fc.property(fc.array(patient, { maxLength: 8 }), style, (others, s) => {
      // The last patient shows the decimal mark and the date order.
      const patients = [...others, { kg: 0.5, day: "2024-03-13", note: "None" }];
      expect(read(write(patients, s)).columns).toEqual({
        id: ["text", ...patients.map((_, i) => `00${i}`)],
        kg: ["number", ...patients.map(({ kg }) => kg)],
        day: ["date", ...patients.map(({ day }) => day)],
        note: ["category", ...patients.map(({ note }) => note)],
      });
    }),
    { seed: 2, numRuns: Number(process.env.FUZZ_RUNS ?? 300) },
  );
});

test("a long table keeps every cell in its row", () => {
  const ids = Array.from({ length: 2500 }, (_, i) => i + 1);
  const { columns } = read(`id,x\n${ids.map((id) => `${id},${id % 4 ? id : ""}`).join("\n")}`);
  expect(columns).toEqual({ id: ["number", ...ids], x: ["number", ...ids.map((id) => (id % 4 ? id : null))] });
});

test("any bytes give a table or a refusal", () => {
  const piece = fc.constantFrom(
    ...',,,;\t\n\n\n\r"" .-#%é10aT',
    "sep=",
    "NA",
    "1,234",
    "01/02/2024",
    "TRUE",
    "x",
    "\ufeff",
  );
  const bytes = fc.oneof(
    fc.uint8Array(),
    fc.array(piece, { size: "medium" }).map((pieces) => Buffer.from(pieces.join(""))),
  );
  const type = fc.constantFrom("number", "category", "logical", "date", "text");
  const options = fc.record(
    {
      separator: fc.constantFrom(",", " ", "é", "tab", "ab"),
      encoding: fc.constantFrom("utf-16", "latin1"),
      known: fc.tuple(fc.record({ name: fc.constant("a"), type, levels: fc.constant(["x"]) })),
    },
    { requiredKeys: [] },
  );
  fc.assert(
    fc.property(bytes, fc.oneof(fc.constant({}), options), (content, given) => {
      const outcome = captureRefusal(() => readTable(content, given));
      if ("refusal" in outcome) expect(outcome.refusal.details.problems.length).toBeGreaterThan(0);
      else for (const { column } of outcome.value.columns) expect(columnLength(column)).toBe(outcome.value.rowCount);
    }),
    { seed: 3, numRuns: Number(process.env.FUZZ_RUNS ?? 1500) },
  );
});
