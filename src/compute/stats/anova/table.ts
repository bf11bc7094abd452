import { compress } from "../linear/compress.js";
import { extraSumOfSquares, fTest, residualSumOfSquares } from "../linear/fit.js";
import { columnsWithout, containsTerm, type ModelData, type ModelTerm } from "../linear/model.js";
import { aliasedColumns, type SequentialFit, sequentialFit } from "../linear/sequential-fit.js";

export type SumsOfSquares = "I" | "II" | "III";

export interface AnovaTerm {
  term: string;
  df: number;
  sumOfSquares: number;
  meanSquare: number;
  f: number;
  p: number;
  partialEtaSquared: number;
}

export interface AnovaTable {
  terms: AnovaTerm[];
  residual: AnovaTerm;
  aliased: number[];
}

/**
 * Each term's sum of squares is what it adds to a smaller model: the earlier terms (I), all that do not contain it
 * (II), or all others (III, which needs sum-to-zero contrasts in `data`). As a comparison of two fits it stays
 * defined with empty cells, where a term may add fewer degrees of freedom than it has columns, or none.
 */
export function anovaTable(data: ModelData, terms: ModelTerm[], type: SumsOfSquares): AnovaTable {
  const problem = compress(data);
  const full = sequentialFit(problem);
  const residualSquares = residualSumOfSquares(problem, full);
  const dfResidual = problem.rowCount - full.factor.rank;
  const fitWithout = (dropped: ModelTerm[]): SequentialFit =>
    dropped.length === 0 ? full : sequentialFit(problem, columnsWithout(problem.width, dropped));
  const added = (term: ModelTerm): { sumOfSquares: number; df: number } => {
    if (type === "I") {
      const kept = term.columns.filter((j) => !full.factor.dependent[j]);
      return { df: kept.length, sumOfSquares: kept.reduce((total, j) => total + full.effects[j] ** 2, 0) };
    }
    const ignored = type === "II" ? terms.filter((other) => containsTerm(other, term)) : [];
    return extraSumOfSquares(fitWithout(ignored), fitWithout([...ignored, term]));
  };
  return {
    terms: terms.map((term) => {
      const { sumOfSquares, df } = added(term);
      const { statistic: f, p } = fTest(sumOfSquares, df, residualSquares, dfResidual);
      const partialEtaSquared = Number.isNaN(f) ? Number.NaN : sumOfSquares / (sumOfSquares + residualSquares);
      return { term: term.label, df, sumOfSquares, meanSquare: sumOfSquares / df, f, p, partialEtaSquared };
    }),
    residual: {
      term: "Residuals",
      df: dfResidual,
      sumOfSquares: residualSquares,
      meanSquare: residualSquares / dfResidual,
      f: Number.NaN,
      p: Number.NaN,
      partialEtaSquared: Number.NaN,
    },
    aliased: aliasedColumns(full.factor),
  };
}
