import type { CodedColumn } from "../../../compute/column.js";
import { captureRefusal } from "../../../compute/refusal.js";
import type { FTest } from "../../../compute/stats/estimates.js";
import { fTest } from "../../../compute/stats/linear/fit.js";
import { chiSquareTest } from "../../../compute/stats/survival/chi-square-form.js";
import { asFactor } from "../../../language/coerce.js";
import { type Design, designMatrix } from "../../../language/formula/design-matrix.js";
import type { Term } from "../../../language/formula/terms.js";
import { usedRows } from "./fit-groups.js";
import type { RefittableModel } from "./refittable-model.js";

/** No expression prints like this, so it is no variable's label. */
const FACTOR = "the subgroup";

export type InteractionMethod = "F" | "LIKELIHOOD_RATIO" | "ROBUST_WALD";

/** A likelihood ratio would take the rows of a cluster for independent. */
export function interactionMethod({ kind, robust }: RefittableModel): InteractionMethod {
  return kind === "GAUSSIAN" ? "F" : robust ? "ROBUST_WALD" : "LIKELIHOOD_RATIO";
}

/** The terms that an interaction contains. They vary by subgroup in both models, so that the test is of it alone. */
export function marginsOf(term: Term, terms: Term[]): Term[] {
  const isInTerm = (label: string): boolean => term.variables.includes(label);
  return terms.filter(({ variables }) => variables.length < term.variables.length && variables.every(isInTerm));
}

/** Tests the model plus the factor against that plus the factor times the term. Null if those rows cannot be fitted. */
export function interactionTest(refittable: RefittableModel, term: Term, groups: CodedColumn): FTest | null {
  const { model, kind } = refittable;
  const rows = usedRows(refittable, groups);
  const factor = asFactor(groups);
  if (factor.levels.length < 2) return null;
  const designWith = (terms: Term[]): Design =>
    designMatrix(
      { ...model, formula: { ...model.formula, terms }, variables: new Map([...model.variables, [FACTOR, factor]]) },
      { absorbIntercept: kind === "COX" },
    );
  const timesFactor = ({ label, variables }: Term): Term => ({
    label: `${label} times ${FACTOR}`,
    variables: [...variables, FACTOR],
  });
  const { terms } = model.formula;
  const additive = [...terms, { label: FACTOR, variables: [FACTOR] }, ...marginsOf(term, terms).map(timesFactor)];
  additive.sort((a, b) => a.variables.length - b.variables.length);
  const designs = [additive, [...additive, timesFactor(term)]].map(designWith);
  const fits = captureRefusal(() => designs.map((design) => refittable.fit(design, rows)));
  if ("refusal" in fits) return null;

  const [smaller, larger] = fits.value;
  const df = larger.rank - smaller.rank;
  const gain = smaller.converged && larger.converged ? Math.max(0, smaller.deviance - larger.deviance) : Number.NaN;
  if (kind === "GAUSSIAN") return fTest(gain, df, larger.deviance, larger.n - larger.rank);
  const test = larger.robustTest?.(designs[1].terms[additive.length].columns) ?? chiSquareTest(gain, df);
  return { ...test, dfResidual: Number.NaN };
}
