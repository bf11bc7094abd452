import { type CodedColumn, type Column, compareByCodePoint, isCoded } from "../../compute/column.js";
import type { Frame } from "../../language/frame.js";
import { rColumnName, rName, rText } from "../../language/r/literals.js";
import { comment } from "./heading.js";

const DESCRIPTIONS: Record<Column["type"], string> = {
  number: "a number, with a decimal point",
  logical: "TRUE or FALSE",
  date: "a date, as 2024-01-31",
  category: "a category",
  text: "text",
};

const CONVERSIONS = { number: "as.numeric", logical: "as.logical", date: "as.Date" };

/** Statements that read `cohort` from a file. They hold nothing of the rows, and no label of the `withheld` columns. */
export function csvReader(frame: Frame, withheld: Set<string>, analysis: string): string[] {
  const columns = [...frame.columns];
  if (columns.length === 0) return [`cohort <- data.frame(row.names = seq_len(${frame.size}))`];
  const conversions = columns.flatMap(([key, column]) => {
    const values = `cohort$${rName(key)}`;
    if (!isCoded(column)) return `${values} <- ${CONVERSIONS[column.type]}(${values})`;
    if (column.type === "text") return [];
    const listsLevels = !withheld.has(key) && (hasOwnOrder(column) || analysis.includes(`as.numeric(${rName(key)})`));
    if (listsLevels) return `${values} <- factor(${values}, levels = c(${column.levels.map(rText).join(", ")}))`;
    return `${values} <- factor(${values})${hasOwnOrder(column) ? " # The study puts these levels in another order." : ""}`;
  });
  return [
    "# The data are left out. Put them in cohort.csv, in UTF-8, with just the rows described above and these columns.",
    "# A missing value is empty or NA.",
    ...columns.flatMap(([key, { type }]) => comment(`  ${rColumnName(key)}: ${DESCRIPTIONS[type]}`)),
    "cohort <- read.csv(",
    '  "cohort.csv", check.names = FALSE, colClasses = "character", na.strings = c("", "NA"), encoding = "UTF-8"',
    ")",
    `cohort <- cohort[c(${columns.map(([key]) => rText(rColumnName(key))).join(", ")})]`,
    ...conversions,
  ];
}

/** Such an order is the study's dictionary speaking, rather than any patient's value. */
function hasOwnOrder({ levels }: CodedColumn): boolean {
  return levels.some((level, i) => i > 0 && compareByCodePoint(levels[i - 1], level) > 0);
}
