import { type CodedColumn, type Column, isCoded } from "../../compute/column.js";
import type { Warning } from "../../compute/warning.js";
import { asCondition, asFactor, asNumbers } from "../coerce.js";
import { completeRows } from "../complete-rows.js";
import type { Frame } from "../frame.js";
import { calculate } from "../operators/arithmetic.js";
import type { Expression, Formula } from "../syntax.js";
import { crossStrata } from "./strata.js";
import { type ExpandedFormula, evaluatedExpressions, expandFormula, isStrata, strataArguments } from "./terms.js";

/** The right side of a formula, evaluated on some rows. */
export interface Predictors {
  formula: ExpandedFormula;
  size: number;
  /** By label. Text and categories have become factors, with just the levels that occur. */
  variables: Map<string, Column>;
  /** The sum of all `offset()` terms. */
  offset?: Float64Array;
  /** All `strata()` terms, crossed. */
  strata?: CodedColumn;
}

/** A formula evaluated on the complete rows of a frame. */
export interface ModelFrame extends Predictors {
  /** For `Surv()`, the time. */
  response: Column;
  survival?: { start?: Float64Array; time: Float64Array; event: Float64Array };
  cluster?: CodedColumn;
  randomGroup?: CodedColumn;
  /** One for each of the `extras` asked for, such as weights. */
  extras: Column[];
  frame: Frame;
  /** Which rows of the frame are complete. */
  rows: Int32Array;
  excluded: number;
  warnings: Warning[];
}

type ColumnOf = (expression: Expression) => Column;

export function modelFrame(written: Formula, frame: Frame, extras: Expression[] = []): ModelFrame {
  const formula = expandFormula(written);
  const expressions = [...new Set([...evaluatedExpressions(formula), ...extras])];
  const { columns, rows, excluded, warnings } = completeRows(expressions, frame);
  const columnOf: ColumnOf = (expression) => columns[expressions.indexOf(expression)];
  const numbersOf = (expression: Expression): Float64Array => asNumbers(columnOf(expression), expression);
  const { survival, cluster, randomGroup } = formula;
  return {
    ...predictorsFrom(formula, rows.length, columnOf),
    response: columnOf(survival?.time ?? formula.response),
    survival: survival && {
      start: survival.start && numbersOf(survival.start),
      time: numbersOf(survival.time),
      event: asCondition(columnOf(survival.event), survival.event),
    },
    cluster: cluster && asFactor(columnOf(cluster)),
    randomGroup: randomGroup && asFactor(columnOf(randomGroup)),
    extras: extras.map(columnOf),
    frame,
    rows,
    excluded,
    warnings,
  };
}

export function predictorsFrom(formula: ExpandedFormula, size: number, columnOf: ColumnOf): Predictors {
  const crossed = (expressions: Expression[]): CodedColumn => crossStrata(expressions, expressions.map(columnOf));
  const variables = new Map<string, Column>();
  const strataCalls: CodedColumn[] = [];
  for (const [label, node] of formula.variables) {
    const column = isStrata(node) ? crossed(strataArguments(node)) : columnOf(node);
    variables.set(label, isCoded(column) ? asFactor(column) : column);
    if (isStrata(node) && isCoded(column)) strataCalls.push(column);
  }
  const offsets = formula.offsets.map((offset) => asNumbers(columnOf(offset), offset));
  return {
    formula,
    size,
    variables,
    offset: offsets.length > 0 ? offsets.reduce((a, b) => calculate("+", a, b, size)) : undefined,
    strata: strataCalls.length > 0 ? crossStrata(formula.strata, strataCalls) : undefined,
  };
}
