import type { CodedColumn } from "../../column.js";
import { backSolve } from "../../numeric/cholesky.js";
import { tukeyQuantile, tukeyUpperTail } from "../../numeric/distributions.js";
import { Refusal } from "../../refusal.js";
import { symmetricInterval } from "../coefficient.js";
import type { Interval } from "../estimates.js";
import { linearPredictor } from "../linear/combination.js";
import { compress } from "../linear/compress.js";
import { residualSumOfSquares } from "../linear/fit.js";
import { containsTerm, type ModelData, type ModelTerm } from "../linear/model.js";
import { sequentialFit } from "../linear/sequential-fit.js";
import { groupMeans, groupSizes } from "./groups.js";

/** 4,950 contrasts. */
export const MOST_TUKEY_MEANS = 100;

export interface Contrast extends Interval {
  contrast: string;
  p: number;
}

/**
 * Tukey-Kramer comparisons of all pairs of a term's cells, as R's TukeyHSD. `factors` are the term's variables.
 * A cell's mean is that of the parts of the fit that the term and its margins add in sequence: for the first term,
 * or an interaction of all the model's factors, the plain mean. An empty cell counts among the means compared.
 */
export function tukeyContrasts(
  data: ModelData,
  terms: ModelTerm[],
  { term, factors }: { term: ModelTerm; factors: CodedColumn[] },
  level: number,
): Contrast[] {
  const { names, codes } = allCells(term.label, factors);
  const problem = compress(data);
  const fit = sequentialFit(problem);
  const df = problem.rowCount - fit.factor.rank;
  const meanSquare = residualSumOfSquares(problem, fit) / df || Number.NaN;
  const own = new Set(terms.filter((other) => other === term || containsTerm(term, other)).flatMap((t) => t.columns));
  const ownEffects = fit.effects.map((effect, j) => (own.has(j) ? effect : 0));
  const columns = problem.columns.slice(0, problem.width);
  const projection = linearPredictor({ columns }, backSolve(fit.factor, ownEffects), problem.rowCount);
  const cells = { codes, count: names.length };
  const sizes = groupSizes(cells);
  const means = groupMeans(projection, cells, sizes);
  const critical = tukeyQuantile(level, cells.count, df);
  const contrasts: Contrast[] = [];
  for (let a = 0; a < cells.count; a++) {
    for (let b = a + 1; b < cells.count; b++) {
      const difference = means[b] - means[a];
      const scale = Math.sqrt((meanSquare / 2) * (1 / sizes[a] + 1 / sizes[b]));
      contrasts.push({
        contrast: `${names[b]}-${names[a]}`,
        ...symmetricInterval(difference, critical * scale),
        p: tukeyUpperTail(Math.abs(difference) / scale, cells.count, df),
      });
    }
  }
  return contrasts;
}

/** Every combination of levels, the first factor varying fastest. */
function allCells(label: string, factors: CodedColumn[]): { names: string[]; codes: Int32Array } {
  const count = factors.reduce((product, factor) => product * factor.levels.length, 1);
  if (count > MOST_TUKEY_MEANS) {
    const message = `\`${label}\` has ${count} means, and Tukey's method is limited to ${MOST_TUKEY_MEANS}.`;
    throw new Refusal("LIMIT_EXCEEDED", message);
  }
  const [first, ...others] = factors;
  return others.reduce(
    ({ names, codes }, factor) => ({
      names: factor.levels.flatMap((level) => names.map((name) => `${name}:${level}`)),
      codes: codes.map((code, row) => code + names.length * factor.codes[row]),
    }),
    { names: first.levels, codes: first.codes },
  );
}
