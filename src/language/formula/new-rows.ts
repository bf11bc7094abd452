import { type CodedColumn, type Column, isCoded, isMissingAt, MISSING_CODE } from "../../compute/column.js";
import { Refusal } from "../../compute/refusal.js";
import { evaluateIn, scopeOf } from "../evaluate.js";
import type { Frame } from "../frame.js";
import { frameFromJson } from "../json-rows.js";
import { withLevels } from "../levels.js";
import { printBriefly, printText } from "../print.js";
import { references } from "../references.js";
import type { Expression } from "../syntax.js";
import { expandToRows, suggestLevels } from "../value.js";
import { type ModelFrame, type Predictors, predictorsFrom } from "./model-frame.js";
import { type ExpandedFormula, isStrata } from "./terms.js";

/**
 * Checks rows such as `{ age: 60, arm: "A", "sampleEntropy()": 1.5 }` against a fitted model. They must give every
 * variable of its terms and offsets. Those of `strata()` may be left out, unless a term needs them.
 */
export function newRowsFrame(model: ModelFrame, rows: readonly unknown[]): Frame {
  const { variables, offsets, terms, strata } = model.formula;
  const inTerms = new Set(terms.flatMap((term) => term.variables));
  const needed = [...variables]
    .filter(([label, node]) => !isStrata(node) || inTerms.has(label))
    .map(([, node]) => node);
  const keysOf = (expressions: Expression[]): string[] => references(expressions).map(({ key }) => key);
  return frameFromJson(rows, model.frame, { required: keysOf([...needed, ...offsets]), optional: keysOf(strata) });
}

/**
 * The model's predictors on the rows of `newRowsFrame`, for `designMatrix`: with the model's levels, and with the means,
 * quantiles and breaks of its cohort. `strata` has the codes of the model's, and is absent if the rows leave it out.
 */
export function newRowsPredictors(model: ModelFrame, newRows: Frame): Predictors {
  const scope = { ...scopeOf(newRows), cohort: scopeOf(model.frame) };
  const columnOf = (expression: Expression): Column =>
    checkUsable(expandToRows(evaluateIn(scope, expression), newRows.size), expression);
  const predictors = predictorsFrom(withGivenStrata(model.formula, newRows), newRows.size, columnOf);
  for (const [label, column] of predictors.variables) {
    const fitted = model.variables.get(label);
    if (fitted && isCoded(fitted) && isCoded(column))
      predictors.variables.set(label, withFittedLevels(label, column, fitted));
  }
  const strata = predictors.strata && model.strata && withFittedLevels("strata()", predictors.strata, model.strata);
  return { ...predictors, formula: model.formula, strata };
}

function withGivenStrata(formula: ExpandedFormula, newRows: Frame): ExpandedFormula {
  if (references(formula.strata).every(({ key }) => newRows.columns.has(key))) return formula;
  return { ...formula, variables: new Map([...formula.variables].filter(([, node]) => !isStrata(node))) };
}

function checkUsable(column: Column, expression: Expression): Column {
  const row = isCoded(column)
    ? column.codes.indexOf(MISSING_CODE)
    : column.values.findIndex((x) => !Number.isFinite(x));
  if (row < 0) return column;
  const cause = isMissingAt(column, row)
    ? "has no value: something is missing, or outside the fitted range or levels"
    : "is infinite";
  throw new Refusal("BAD_VALUE", `In new row ${row + 1}, ${printBriefly(expression)} ${cause}.`);
}

function withFittedLevels(label: string, column: CodedColumn, fitted: CodedColumn): CodedColumn {
  const recoded = withLevels(column, fitted.levels);
  const row = recoded.codes.indexOf(MISSING_CODE);
  if (row < 0) return recoded;
  const level = column.levels[column.codes[row]];
  const cause = `In new row ${row + 1}, ${label} is ${printText(level)}, which no row of the model has.`;
  throw new Refusal("UNKNOWN_LEVEL", `${cause} ${suggestLevels(level, fitted.levels).trim()}`.trim());
}
