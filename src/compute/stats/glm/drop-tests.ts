import { chiSquareUpperTail } from "../../numeric/distributions.js";
import { Refusal } from "../../refusal.js";
import type { TermTest, Test } from "../estimates.js";
import { compress } from "../linear/compress.js";
import { extraSumOfSquares, fTest, residualSumOfSquares } from "../linear/fit.js";
import {
  columnsWithout,
  containsTerm,
  type Family,
  type ModelData,
  type ModelFit,
  type ModelTerm,
  withoutZeroWeights,
} from "../linear/model.js";
import { sequentialFit } from "../linear/sequential-fit.js";
import { fitModel } from "./fit.js";

/** A reduction can make a number of fits that grows with the square of this. */
export const MOST_TERMS_TO_REDUCE = 64;

export interface TermModel {
  data: ModelData;
  terms: ModelTerm[];
}

type DropTester = (remainingColumns: number[]) => Test;

/** For each term that no other contains, the F or likelihood-ratio test of dropping its columns, as R's drop1. */
export function dropTests({ data, terms }: TermModel, family: Family): TermTest[] {
  const used = withoutZeroWeights(data);
  const test = family === "GAUSSIAN" ? fTester(used) : likelihoodRatioTester(used, family);
  return terms
    .filter((term) => !terms.some((other) => containsTerm(other, term)))
    .map((term) => ({ term: term.label, ...test(columnsWithout(data.columns.length, [term])) }));
}

/**
 * Successive reduction: drops the term with the largest p until all are below `alpha`. A term that adds no column
 * of its own goes first. `modelOf` codes the terms that are left afresh, on the same rows.
 */
export function reduceModel(
  labels: string[],
  modelOf: (labels: string[]) => TermModel,
  family: Family,
  alpha: number,
): { removed: TermTest[]; terms: string[] } {
  if (labels.length > MOST_TERMS_TO_REDUCE) {
    const message = `The model has ${labels.length} terms, and one of at most ${MOST_TERMS_TO_REDUCE} can be reduced.`;
    throw new Refusal("LIMIT_EXCEEDED", message);
  }
  const removed: TermTest[] = [];
  let terms = labels;
  while (terms.length > 0) {
    const tests = dropTests(modelOf(terms), family);
    const weakest =
      tests.findLast((test) => test.df === 0) ?? tests.reduce((weaker, test) => (test.p > weaker.p ? test : weaker));
    if (weakest.df > 0 && Number.isNaN(weakest.p)) {
      const cause = "there is no test for dropping a term, since the model fits exactly or a fit did not converge";
      throw new Refusal("TOO_FEW_ROWS", `The model cannot be reduced: ${cause}. Start from fewer terms.`);
    }
    if (weakest.p < alpha) break;
    removed.push(weakest);
    terms = terms.filter((label) => label !== weakest.term);
  }
  return { removed, terms };
}

/** The fit against the model with just the intercept and the offset, or whichever of them there is. */
export function nullModelTest(data: ModelData, fit: ModelFit): { deviance: number; likelihoodRatio: Test | null } {
  const nullFit = fitModel({ ...data, columns: data.columns.slice(0, Number(data.intercept)) }, fit.family);
  return {
    deviance: nullFit.deviance,
    likelihoodRatio: fit.family === "GAUSSIAN" ? null : likelihoodRatio(fit, nullFit),
  };
}

function fTester(data: ModelData): DropTester {
  const problem = compress(data);
  const full = sequentialFit(problem);
  const residualSquares = residualSumOfSquares(problem, full);
  return (remaining) => {
    const { sumOfSquares, df } = extraSumOfSquares(full, sequentialFit(problem, remaining));
    const { statistic, p } = fTest(sumOfSquares, df, residualSquares, problem.rowCount - full.factor.rank);
    return { statistic, df, p };
  };
}

function likelihoodRatioTester(data: ModelData, family: Family): DropTester {
  const full = fitModel(data, family);
  return (remaining) =>
    likelihoodRatio(full, fitModel({ ...data, columns: remaining.map((j) => data.columns[j]) }, family));
}

function likelihoodRatio(larger: ModelFit, smaller: ModelFit): Test {
  const df = larger.rank - smaller.rank;
  const isDefined = df > 0 && larger.converged && smaller.converged;
  const statistic = isDefined ? Math.max(0, smaller.deviance - larger.deviance) : Number.NaN;
  return { statistic, df, p: chiSquareUpperTail(statistic, df) };
}
