import { expect, test } from "vitest";
import { rScript } from "../../src/cohort/r-script/script.js";
import { rName } from "../../src/language/r/literals.js";
import { references } from "../../src/language/references.js";
import { nameNode } from "../../src/language/tree.js";
import { category, dates, frameOf, logicals, numbers, text } from "../language/frames.js";
import { Random } from "./harness/random.js";
import { runAlone } from "./harness/run-r.js";
import { SEED, TIMEOUT } from "./harness/settings.js";

function script(columns, lines: string[], includeData = true) {
  return rScript({
    heading: { studies: ["a\nstop('study')"], revision: 1, filter: "x == '\nstop(\"filter\")\r'", rows: "patients" },
    frame: frameOf(columns),
    references: references(Object.keys(columns).map(nameNode)),
    code: { packages: [], lines },
    includeData,
  });
}

const AWKWARD = [
  '"); stop("x',
  "`",
  "\\",
  "a\nb",
  "<script>",
  "=1+1",
  "größe",
  "日本",
  "😀",
  "\u202e",
  "%s",
  "#",
  " ",
  "Z",
  "a",
];
const NAMES = [...AWKWARD, "cohort", "c", "TRUE", "NA", "if", "...", "..1", "__proto__", "values", "T", "factor"];
const codePoints = (label: string) => Array.from(label, (character) => character.codePointAt(0)).join(" ");
const PRINT_LEVELS = "for (level in levels(x)) cat(paste(utf8ToInt(level), collapse = ' '), '\\n', sep = '')";

test.each(["C", "C.UTF-8"])("names and levels stay text in the locale %s", async (locale) => {
  for (const names of [NAMES, [...NAMES, "row.names", "check.names"]]) {
    const columns = Object.fromEntries(names.map((name, i) => [name, numbers(AWKWARD.map(() => i))]));
    const lines = [
      ...names.map((name) => `cat(with(cohort, mean(${rName(name)})), '\\n', sep = '')`),
      `x <- cohort$declared; ${PRINT_LEVELS}`,
      `x <- factor(cohort$open); ${PRINT_LEVELS}`,
    ];
    const output = await runAlone(
      script({ ...columns, declared: category(AWKWARD, AWKWARD), open: text(AWKWARD) }, lines),
      { locale },
    );
    const sorted = AWKWARD.toSorted((a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b)));
    expect(output.trim().split("\n")).toEqual([
      ...names.map((_, i) => `${i}`),
      ...[...AWKWARD, ...sorted].map(codePoints),
    ]);
  }
});

test.each(["C", "C.UTF-8"])("a script without data reads its file in the locale %s", async (locale) => {
  const columns = {
    "größe (cm)": numbers([1]),
    arm: category(["ü"], ["ü", "b"]),
    ok: logicals([true]),
    seen: dates([null]),
  };
  const lines = ["cat(sum(cohort$`größe (cm)`), as.numeric(cohort$arm), cohort$ok, cohort$seen > '2024-01-01')"];
  const csv = "\ufeffgröße (cm),other,arm,ok,seen\n1.5,x,b,TRUE,2024-02-01\n2,y,ü,NA,\n";
  expect(await runAlone(script(columns, lines, false), { locale, csv })).toBe("3.5 2 1 TRUE NA TRUE NA");
});

test("R reads 100,000 rows back bit for bit", { timeout: TIMEOUT }, async () => {
  const random = new Random(SEED);
  const draw = [
    () => random.normal(),
    () => Number((100 * random.normal()).toFixed(random.integer(0, 12))),
    () => Number(`${random.integer(1, 99_999)}e${random.integer(-310, 300)}`),
    () => random.normal() * 10 ** random.integer(-300, 300),
  ];
  const values = Array.from({ length: 100_000 }, () => random.pick(draw)() + 0);
  const labels = values.map((_, i) => `id${i % 5000}`);
  const lines = ["cat(nlevels(cohort$id), paste(writeBin(cohort$x, raw(), endian = 'little'), collapse = ''))"];
  const [levels, hex] = (await runAlone(script({ x: numbers(values), id: category(labels) }, lines))).split(" ");
  const bytes = Buffer.from(hex, "hex");
  expect(levels).toBe("5000");
  expect(values.filter((value, i) => bytes.readDoubleLE(8 * i) !== value)).toEqual([]);
});

test("a script needs neither columns nor rows", async () => {
  expect(await runAlone(script({}, ["cat(dim(cohort))"]))).toBe("1 0");
  expect(await runAlone(script({ x: numbers([]), arm: category([]) }, ["cat(dim(cohort))"]))).toBe("0 2");
});
