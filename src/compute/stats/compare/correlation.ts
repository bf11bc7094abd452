import { normalQuantile, tTwoSidedP } from "../../numeric/distributions.js";
import { pearson } from "../../numeric/moments.js";
import type { Interval } from "../estimates.js";
import { midRanks } from "./ranks.js";

export type CorrelationMethod = "PEARSON" | "SPEARMAN";

export interface Correlation extends Interval {
  n: number;
  /** Student's t, on n − 2 degrees of freedom. */
  statistic: number;
  p: number;
}

/** A correlation and its test. The estimate needs two rows and variation on both sides; p three, the interval four. */
export function correlation(a: Float64Array, b: Float64Array, method: CorrelationMethod, level: number): Correlation {
  return correlationOfScores(scores(a, method), scores(b, method), method, level);
}

/** Every pair of columns, each on the rows where neither is NaN. */
export function correlationMatrix(columns: Float64Array[], method: CorrelationMethod, level: number): Correlation[][] {
  // A column without gaps is ranked once for all its pairs.
  const whole = columns.map((column) => (column.includes(NaN) ? null : scores(column, method)));
  const cells: Correlation[][] = columns.map(() => []);
  for (let i = 0; i < columns.length; i++) {
    for (let j = i; j < columns.length; j++) {
      const [a, b] = [whole[i], whole[j]];
      cells[i][j] =
        a && b
          ? correlationOfScores(a, b, method, level)
          : correlation(...completePairs(columns[i], columns[j]), method, level);
      cells[j][i] = cells[i][j];
    }
  }
  return cells;
}

function scores(values: Float64Array, method: CorrelationMethod): Float64Array {
  return method === "SPEARMAN" ? midRanks(values) : values;
}

function correlationOfScores(a: Float64Array, b: Float64Array, method: CorrelationMethod, level: number): Correlation {
  const n = a.length;
  const estimate = pearson(a, b);
  const statistic = n > 2 ? estimate * Math.sqrt((n - 2) / ((1 - estimate) * (1 + estimate))) : NaN;
  // Fisher's z, with Bonett and Wright's (2000) larger variance for ranks.
  const variance = n > 3 ? (method === "SPEARMAN" ? 1 + estimate ** 2 / 2 : 1) / (n - 3) : NaN;
  const halfWidth = -normalQuantile((1 - level) / 2) * Math.sqrt(variance);
  return {
    n,
    estimate,
    lower: Math.tanh(Math.atanh(estimate) - halfWidth),
    upper: Math.tanh(Math.atanh(estimate) + halfWidth),
    statistic,
    p: tTwoSidedP(statistic, n - 2),
  };
}

function completePairs(a: Float64Array, b: Float64Array): [Float64Array, Float64Array] {
  const keptA = new Float64Array(a.length);
  const keptB = new Float64Array(a.length);
  let n = 0;
  for (let i = 0; i < a.length; i++) {
    if (Number.isNaN(a[i]) || Number.isNaN(b[i])) continue;
    keptA[n] = a[i];
    keptB[n++] = b[i];
  }
  return [keptA.subarray(0, n), keptB.subarray(0, n)];
}
