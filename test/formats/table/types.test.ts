import { describe, expect, test } from "vitest";
import { fileOf, read, refused } from "./plain-table.js";

const x = (cells, options = {}) => read(fileOf(...cells), options).columns.x;
const stated = (type) => ({ types: [{ name: "x", type }] });
const known = (type, levels?) => ({ known: [{ name: "x", type, levels }] });

test.each([
  [
    ["", "NA", "N/A", "NaN", "NULL", ".", "#N/A", "1"],
    ["number", null, null, null, null, null, null, null, 1],
  ],
  [
    ["None", "Na", "NA"],
    ["category", "None", "Na", null],
  ],
  [
    ["", "NA"],
    ["number", null, null],
  ],
  [
    ['"1"', '"2.5"', "1e+05"],
    ["number", 1, 2.5, 100000],
  ],
  [
    ["0", "1"],
    ["number", 0, 1],
  ],
  [
    ["45%", "7.5 %"],
    ["number", 45, 7.5],
  ],
  [
    ["Yes", "No"],
    ["category", "Yes", "No"],
  ],
  [
    ["TRUE", "false", "T", ""],
    ["logical", 1, 0, 1, null],
  ],
  [
    ["F", "M"],
    ["category", "F", "M"],
  ],
  [
    ["F", "F"],
    ["category", "F", "F"],
  ],
  [
    ["<65", ">=65"],
    ["category", "<65", ">=65"],
  ],
  [
    ["007", "7"],
    ["text", "007", "7"],
  ],
  [
    ["1E5", "100000"],
    ["text", "1E5", "100000"],
  ],
  [
    ["1234567890123456789", "1234567890123456788"],
    ["text", "1234567890123456789", "1234567890123456788"],
  ],
  [
    ["AA", "Aa", "aa"],
    ["category", "AA", "Aa", "aa"],
  ],
  [
    ["aB12", "Ab12", "c34"],
    ["category", "aB12", "Ab12", "c34"],
  ],
])("%j", (cells, expected) => {
  expect(x(cells)).toEqual(expected);
});

describe("numbers", () => {
  test("a slip is refused with its row, column and the ways out", () => {
    expect(refused(fileOf("1.5", "1.o", "2")).message).toBe(
      'Row 3, column "x": "1.o" is not a number, unlike most of the column. ' +
        "Correct it, or name it with --missing, or give --type x=category.",
    );
  });

  test.each([
    [
      ["<0.01", "<0.01", "0.4"],
      [2, 3],
    ],
    [
      ["70 kg", "71kg", "72"],
      [2, 3],
    ],
    [
      ["1", "Inf", "1e999", "2"],
      [3, 4],
    ],
    [["1.5", "2.5", '"3,5"'], [4]],
    [["5%", "6%", "0.07"], [4]],
  ])("%j is refused", (cells, rows) => {
    expect(refused(fileOf(...cells)).rows).toEqual(rows);
  });

  test.each([
    [["3", "unknown", "unknown"], /not read as numbers, since "unknown" in row 3 stands beside "3" in row 2/],
    [["$12", "$7.50"], /the cells have a unit/],
    [["61", "-99"], /"-99" in row 3 .* --missing -99/],
    [["45364", "45293"], /--type x=date/],
    [['"1,234"', "950"], /"1,234" in row 2 has a thousands separator: 1234/],
  ])("%j is pointed out", (cells, notice) => {
    expect(read(fileOf(...cells)).notices).toMatch(notice);
  });

  test("further missing codes match by text and by value", () => {
    expect(x(["-99", "-99.000", "unk", "4"], { missing: ["-99", "unk"] })).toEqual(["number", null, null, null, 4]);
  });

  test("1.234 between semicolons needs other evidence or the option", () => {
    expect(refused("a;b\n1;1.234\n").message).toMatch(/1\.234 \(--decimal-mark \.\) or 1234 \(--decimal-mark ,\)/);
    expect(refused("a\tb\n1\t1,234\n").rows).toEqual([2]);
    expect(read("a;b\n1;1.234\n", { decimalMark: "," }).columns.b).toEqual(["number", 1234]);
    expect(read("a;b\n0,5;1.234\n").columns.b).toEqual(["number", 1234]);
    expect(read("a;b\n0.5;1.234\n").columns.b).toEqual(["number", 1.234]);
  });
});

describe("dates", () => {
  test.each([
    ...["2024-03-13", "2024/3/13", "13/03/2024", "3/13/2024", "13.03.2024", "13-Mar-2024", "13MAR2024", "13-Mar-24"],
    ...["3/13/24", '"Wednesday, March 13, 2024"', "13th March 2024", "13MAR2024:10:00:00", "3/13/2024 11:59 PM"],
    ...["2024-03-13T23:30:00-08:00", "2024-03-13 00:00:00"],
  ])("%s", (cell) => {
    expect(x([cell])).toEqual(["date", "2024-03-13"]);
  });

  test("an open order is refused, unless the option or another column settles it", () => {
    expect(refused(fileOf("01/02/2024")).message).toMatch(/^Row 2, column "x": .*--date-order DMY or --date-order MDY/);
    expect(x(["01/02/2024"], { dateOrder: "MDY" })).toEqual(["date", "2024-01-02"]);
    expect(read("a,b\n01/02/2024,13/02/2024\n").columns.a).toEqual(["date", "2024-02-01"]);
    expect(x(["02/02/2024"])).toEqual(["date", "2024-02-02"]);
    expect(refused(fileOf("13-03-24")).message).toMatch(/DMY or --date-order YMD/);
  });

  test.each([
    [["2024-02-29", "2023-02-29"], [3]],
    [["13/01/2024", "14/01/2024", "01/15/2024"], [4]],
    [["2024-01-01", "2024-01-02", "soon"], [4]],
    [["2024-01-01", "2024-01-02", "45364"], [4]],
  ])("%j is refused", (cells, rows) => {
    expect(refused(fileOf(...cells)).rows).toEqual(rows);
  });

  test("numbers are dates on request", () => {
    expect(x(["45364", "45364.75", "20240313"], stated("date"))).toEqual(["date", ...Array(3).fill("2024-03-13")]);
  });

  test("a dropped time and a supplied century are reported", () => {
    const { columns, notices } = read(fileOf("13-Mar-45 10:30"));
    expect(columns.x).toEqual(["date", "1945-03-13"]);
    expect(notices).toMatch(/times of day were dropped.*\n.*1930 to 2029/);
  });
});

describe("levels", () => {
  test("spellings that differ in case are one level, with a notice", () => {
    const { columns, notices } = read(fileOf("male", "Male", "MALE ", "Male", "Female"));
    expect(columns.x).toEqual(["category", "Male", "Male", "Male", "Male", "Female"]);
    expect(notices).toMatch(/read "male" as "Male", "MALE" as "Male"/);
    expect(x(["male", "Male"], stated("text"))).toEqual(["text", "male", "Male"]);
  });

  test("they go in code-point order", () => {
    expect(read(fileOf("😀", "b", "\uff5e", "Z")).table.columns[1].column.levels).toEqual(["Z", "b", "\uff5e", "😀"]);
  });

  test("many distinct values are text, whose case is kept", () => {
    const notes = ["Seen", "seen", ...Array.from({ length: 30 }, (_, i) => `note ${i}`)];
    expect(x(notes)).toEqual(["text", ...notes]);
  });

  test("T and F need the option", () => {
    expect(refused(fileOf("T", "F")).message).toMatch(/--type x=logical or --type x=category/);
    expect(x(["T", "F"], stated("logical"))).toEqual(["logical", 1, 0]);
    expect(x(["T", "F"], stated("category"))).toEqual(["category", "T", "F"]);
  });
});

describe("what the study or the user says of a column", () => {
  test("decides its type and spelling", () => {
    expect(x(["1", "2"], known("category", ["1", "3"]))).toEqual(["category", "1", "2"]);
    expect(x(["MALE", "Other"], known("category", ["Female", "Male"]))).toEqual(["category", "Male", "Other"]);
    expect(x(["a", "A"], known("category", ["A", "a"]))).toEqual(["category", "a", "A"]);
    expect(x(["007"], known("number"))).toEqual(["number", 7]);
    expect(x(["F", "1"], known("logical"))).toEqual(["logical", 0, 1]);
    expect(x([""], known("date"))).toEqual(["date", null]);
  });

  test.each([
    [["1", "old", "young"], known("number"), [3, 4]],
    [["1", "Male", "2"], known("category", ["Female", "Male"]), [2, 4]],
    [["2"], known("logical"), [2]],
    [["45364"], known("date"), [2]],
    [["1"], { ...known("number"), ...stated("text") }, [undefined]],
  ])("a contradiction is refused: %j", (cells, options, rows) => {
    expect(refused(fileOf(...cells), options).rows).toEqual(rows);
  });

  test("a name that differs from the study's only in case is pointed out", () => {
    expect(read("n,X\n1,2\n", known("number")).notices).toMatch(/not the study's "x"/);
  });

  test("a stated column must exist, and a verbatim one need not", () => {
    expect(refused("a,b\n1,2\n", stated("text")).message).toBe(
      `--type names "x", but the file's columns are "a", "b".`,
    );
    expect(x(["NA", " 1.0 ", "", "na"], { verbatim: ["x", "absent"] })).toEqual(["text", "NA", "1.0", null, "na"]);
  });
});

test("the faults of all columns come together, by row", () => {
  const { problems } = refused("a,b\n1,2024-01-01\n2,2024-13-01\nx,2024-01-03\n");
  expect(problems.map(({ row, column }) => [row, column])).toEqual([
    [3, "b"],
    [4, "a"],
  ]);
});
