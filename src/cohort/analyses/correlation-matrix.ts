import { Refusal } from "../../compute/refusal.js";
import { correlationMatrix } from "../../compute/stats/compare/correlation.js";
import type { Warning } from "../../compute/warning.js";
import { asNumbers } from "../../language/coerce.js";
import type { Frame } from "../../language/frame.js";
import { printBriefly, printExpression } from "../../language/print.js";
import { rText } from "../../language/r/literals.js";
import type { Expression } from "../../language/syntax.js";
import { completeRowsIfAny } from "./comparisons/columns.js";
import { rNumbers } from "./comparisons/r-code.js";
import { type CorrelationOptions, constantWarnings, rCorrelate } from "./correlation.js";
import { type AnalysisResult, defineAnalysis } from "./definition.js";

const MOST_VARIABLES = 100;

interface Args extends CorrelationOptions {
  variables: Expression[];
}

export default defineAnalysis({
  name: "correlation-matrix",
  expressions({ variables }: Args) {
    if (variables.length >= 2 && variables.length <= MOST_VARIABLES) return variables;
    const message = `A correlation matrix takes from 2 to ${MOST_VARIABLES} variables, not ${variables.length}.`;
    throw new Refusal(variables.length < 2 ? "BAD_ARGUMENT" : "LIMIT_EXCEEDED", message);
  },
  prepare,
  fit({ columns, usage }, { variables, method, level }) {
    const names = variables.map(printExpression);
    const cells = correlationMatrix(columns, method, level).map((row, i) =>
      row.map((cell, j) => ({ a: names[i], b: names[j], ...cell })),
    );
    return { ...usage, variables: names, cells };
  },
  parts: {},
  rCode: ({ args }) => ({
    packages: [],
    lines: [
      ...rCorrelate(args),
      "",
      "variables <- list(",
      args.variables.map((variable) => `  ${rNumbers(variable)}`).join(",\n"),
      ")",
      `names(variables) <- c(${args.variables.map((variable) => rText(printExpression(variable))).join(", ")})`,
      "for (pair in combn(variables, 2, simplify = FALSE)) {",
      "  known <- complete.cases(pair[[1]], pair[[2]])",
      '  cat("\\n", names(pair)[1], " with ", names(pair)[2], "\\n", sep = "")',
      "  print(correlate(pair[[1]][known], pair[[2]][known]))",
      "}",
    ],
  }),
});

/** Each column keeps all rows, with NaN where it is missing. A row is used if it has two of the variables. */
function prepare(frame: Frame, { variables }: Args): { columns: Float64Array[]; usage: AnalysisResult } {
  const warnings: Warning[] = [];
  const knownInRow = new Uint8Array(frame.size);
  const columns = variables.map((variable) => {
    const known = completeRowsIfAny([variable], frame);
    const values = asNumbers(known.columns[0], variable);
    warnings.push(...known.warnings, ...constantWarnings(values, variable));
    if (values.length === 0) {
      warnings.push({ code: "NOT_ESTIMABLE", message: `${printBriefly(variable)} is missing in every row.` });
    }
    const column = new Float64Array(frame.size).fill(NaN);
    known.rows.forEach((row, i) => {
      column[row] = values[i];
      knownInRow[row]++;
    });
    return column;
  });
  const n = knownInRow.filter((count) => count > 1).length;
  if (n === 0) throw new Refusal("NO_ROWS", "No row has values for two of the variables.");
  return { columns, usage: { n, excluded: frame.size - n, warnings } };
}
