import type { Column } from "../../compute/column.js";

/**
 * Definitions that give R our meaning where its own differs. They keep R's names, so that formulas read as they were
 * written and their terms keep their labels.
 */
interface StandIn {
  isNeeded(code: string, types: Set<Column["type"]>): boolean;
  lines: string[];
}

const hasDates = (code: string, types: Set<Column["type"]>): boolean => types.has("date") || code.includes("as.Date(");

const STAND_INS: StandIn[] = [
  {
    isNeeded: (code) => /(?<![\w.:])ifelse\(/.test(code),
    lines: [
      "# Keeps the labels of a factor and the class of a date, where R's own gives the numbers behind them.",
      "ifelse <- function(test, yes, no) {",
      "  n <- if (length(test) == 1) max(length(yes), length(no)) else length(test)",
      "  chosen <- c(rep_len(as.vector(yes), n), rep_len(as.vector(no), n))[seq_len(n) + n * !as.vector(test)]",
      "  if (length(test) == n) attributes(chosen) <- attributes(unclass(test))",
      '  if (inherits(yes, "Date") || inherits(no, "Date")) .Date(chosen) else chosen',
      "}",
    ],
  },
  {
    isNeeded: (code) => /(?<![\w.:])relevel\(/.test(code),
    lines: [
      "# Also takes text, and rows that lack the reference level.",
      "relevel <- function(x, ref) {",
      "  known <- levels(as.factor(x))",
      "  factor(x, levels = union(if (is.numeric(ref)) known[ref] else as.character(ref), known))",
      "}",
    ],
  },
  {
    isNeeded: (code, types) =>
      /[=!]= (?!TRUE|FALSE)[(`.A-Za-z]/.test(code) && (types.has("category") || /\b(factor|cut|relevel)\(/.test(code)),
    lines: [
      "# Factors are compared by their labels, even if their levels differ.",
      "Ops.factor <- function(e1, e2) get(.Generic)(as.vector(e1), as.vector(e2))",
    ],
  },
  {
    isNeeded: hasDates,
    lines: [
      "# A date minus a date is a plain number of days.",
      '`-.Date` <- function(e1, e2) if (inherits(e2, "Date")) as.numeric(e1) - as.numeric(e2) else e1 + -e2',
    ],
  },
  {
    isNeeded: (code, types) => hasDates(code, types) && code.includes("%in%"),
    lines: [
      "# A date matches the text that spells it.",
      "`%in%` <- function(x, table) {",
      '  if (inherits(x, "Date") || inherits(table, "Date")) match(as.Date(x), as.Date(table), 0) > 0',
      "  else match(x, table, 0) > 0",
      "}",
    ],
  },
];

/** The definitions that translated `code` needs, to run after the data frame `cohort` is made from `columns`. */
export function rStandIns(code: string, columns: Iterable<Column>): string[] {
  const types = new Set(Array.from(columns, ({ type }) => type));
  return STAND_INS.filter(({ isNeeded }) => isNeeded(code, types)).flatMap(({ lines }) => lines);
}
