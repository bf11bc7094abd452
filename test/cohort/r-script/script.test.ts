import { expect, test } from "vitest";
import { rScript } from "../../../src/cohort/r-script/script.js";
import { references } from "../../../src/language/references.js";
import { nameNode } from "../../../src/language/tree.js";
import { category, dates, frameOf, logicals, numbers, text } from "../../language/frames.js";

function script(columns, { includeData = true, filter = undefined, lines = ["print(cohort)"] } = {}) {
  return rScript({
    heading: { studies: ["trial"], revision: 7, filter, rows: "patients" },
    frame: frameOf(columns),
    references: references(Object.keys(columns).map(nameNode)),
    code: { packages: ["survival"], lines },
    includeData,
  });
}

const columns = {
  age: numbers([61.375, null]),
  arm: category(["placebo", "drug"], ["placebo", "drug", "unused"]),
  "on drug": logicals([false, true]),
  seen: dates(["2019-03-04", null]),
  note: text([null, null]),
};

test("a whole script", () => {
  expect(script(columns, { filter: "age > 60" })).toBe(`# An analysis from CohortQL, refitted in R. Run it with Rscript.
# Study: trial
# Revision: 7
# Filter: age > 60
# Rows: 2 (patients)

suppressPackageStartupMessages(library(survival))
options(digits = 12, width = 120)
invisible(Sys.setlocale("LC_COLLATE", "C")) # Text is sorted by code point.

cohort <- data.frame(
  age = c(61.375, NA),
  arm = factor(c("placebo", "drug"), levels = c("placebo", "drug")),
  \`on drug\` = c(FALSE, TRUE),
  seen = as.Date(c("2019-03-04", NA)),
  note = as.character(c(NA, NA)),
  check.names = FALSE, stringsAsFactors = FALSE
)

# A date minus a date is a plain number of days.
\`-.Date\` <- function(e1, e2) if (inherits(e2, "Date")) as.numeric(e1) - as.numeric(e2) else e1 + -e2

print(cohort)
`);
});

test("a line break in the heading does not start code", () => {
  expect(script({}, { filter: "a\nstop()\rstop()" })).not.toMatch(/^stop/m);
});

test("many rows are written in short statements, which R parses in linear time", () => {
  const lines = script({ x: numbers(Array.from({ length: 30_000 }, (_, i) => i / 8)) }).split("\n");
  expect(lines.filter((line) => line.startsWith("values[")).length).toBe(200);
  expect(Math.max(...lines.map((line) => line.length))).toBeLessThanOrEqual(120);
});

test("without data, a script keeps a declared order of levels, but no value and no identifier", () => {
  const shared = script(
    {
      ...columns,
      patient: text(["P-901", "P-77"]),
      family: category(["F-9", "F-10"], ["F-9", "F-10"]),
      note: text(["Smith", null]),
    },
    {
      includeData: false,
      filter: `arm == "drug" & !patient %in% c("P-5", "P-6") & subject_id != 4043`,
      lines: ["coxph(Surv(age) ~ arm + cluster(family), cohort)"],
    },
  );
  expect(shared).not.toMatch(/61\.375|2019|P-\d|\bF-\d|Smith|4043/);
  expect(shared).toContain(`# Filter: arm == "drug" & !patient %in% "..." & subject_id != "..."`);
  expect(shared).toContain(`cohort$arm <- factor(cohort$arm, levels = c("placebo", "drug"))`);
  expect(shared).toContain("#   on drug: TRUE or FALSE");
  expect(shared).toContain('"cohort.csv"');
});
