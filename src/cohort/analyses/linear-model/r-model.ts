import { isCoded } from "../../../compute/column.js";
import { dot } from "../../../compute/numeric/vector.js";
import { fitLinear } from "../../../compute/stats/linear/fit.js";
import type { ModelData } from "../../../compute/stats/linear/model.js";
import type { Design } from "../../../language/formula/design-matrix.js";
import type { ModelFrame } from "../../../language/formula/model-frame.js";
import { formulaWithTerms } from "../../../language/formula/terms.js";
import { rExpression, rFormula } from "../../../language/r/translate.js";
import type { Formula } from "../../../language/syntax.js";

export interface RModel {
  /** Comment lines on where the call departs from the formula as it was written. */
  notes: string[];
  /** The formula and the data, as the first arguments of `lm` and its like. */
  arguments: string;
}

/** The model that `design` codes, on the rows that are complete for all of the `written` formula. */
export function rModel(written: Formula, model: ModelFrame, design: Design): RModel {
  const { formula } = model;
  const isSingleLevel = (label: string): boolean => {
    const column = model.variables.get(label);
    return column !== undefined && isCoded(column) && column.levels.length === 1;
  };
  const isReduced = design.terms.length < formula.terms.length;
  const hasSingleLevel = [...formula.variables.keys()].some(isSingleLevel);
  if (!isReduced && !hasSingleLevel) return { notes: [], arguments: `${rFormula(written)}, data = cohort` };

  // A factor with one level makes a term's columns 0 where it is coded by contrasts, and else multiplies them by 1.
  const isZero = (column: number): boolean => design.columns[column].every((value) => value === 0);
  const stripped = design.terms
    .filter(({ variables, columns }) => !(variables.some(isSingleLevel) && columns.every(isZero)))
    .map(({ label, variables }) => ({ label, variables: variables.filter((variable) => !isSingleLevel(variable)) }));
  const terms = stripped.filter(({ variables }) => variables.length > 0);
  const intercept = formula.intercept || terms.length < stripped.length;
  const labels = terms.map(({ label }) => label);
  const fitted = rFormula(formulaWithTerms({ ...formula, terms, intercept }, labels));
  const all = [...formula.variables.values()].map((variable) => rExpression(variable));
  return {
    notes: [
      ...(isReduced ? ["# The reduced model, on the rows that are complete for the full one."] : []),
      ...(hasSingleLevel
        ? ["# A factor with just one level in these rows is left out, since R would stop at it."]
        : []),
    ],
    arguments: `${fitted}, data = cohort, subset = complete.cases(${all.join(", ")})`,
  };
}

/** A last argument for `lm` and `aov`, where they would else drop a column that we fit. */
export function lmTolerance(data: ModelData): string {
  return isFinerThanR(data) ? ", tol = 1e-11" : "";
}

/** Whether a column that we fit is within 1e-7 of the earlier ones by its uncentred norm, which is R's rule. */
function isFinerThanR(data: ModelData): boolean {
  const { columns, weights } = data;
  const { aliased, covarianceRoot } = fitLinear(data);
  const kept = columns.flatMap((_, j) => (aliased.includes(j) ? [] : [j]));
  return kept.some((j, k) => {
    const squares = dot(columns[j], weights ? columns[j].map((value, i) => value * weights[i]) : columns[j]);
    // The root is triangular, and its diagonal is 1 over the norm of what the earlier columns leave.
    return Math.sqrt(squares) * Math.abs(covarianceRoot[k][j]) > 1e7;
  });
}
