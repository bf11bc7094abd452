import type { Test } from "../estimates.js";
import { bucketRows } from "./buckets.js";
import { quadraticFormTest } from "./chi-square-form.js";
import type { FollowUp, Grouping } from "./follow-up.js";
import { riskSets } from "./risk-sets.js";

export interface LogRank extends Test {
  /** Each group's events if all groups had the same hazard. */
  expected: number[];
}

/** The Mantel-Haenszel test with the hypergeometric variance, summed over the strata. */
export function logRank(followUp: FollowUp, groups: Grouping, strata?: Grouping): LogRank {
  const sets = riskSets(followUp, strata);
  const size = groups.count;
  const entering = bucketRows(sets.entry, sets.count + 1);
  const leaving = bucketRows(sets.exit, sets.count + 1);
  const atRisk = new Float64Array(size);
  const expected = new Float64Array(size);
  const overlap = new Overlap(size);
  let total = 0;
  for (let set = 0; set <= sets.count; set++) {
    for (const [{ rows, starts }, change] of [[entering, 1] as const, [leaving, -1] as const]) {
      for (let i = starts[set]; i < starts[set + 1]; i++) {
        const group = groups.codes[rows[i]];
        overlap.settle(group, atRisk[group]);
        atRisk[group] += change;
        total += change;
      }
    }
    if (set === sets.count) break;
    const hazard = sets.events[set] / total;
    for (let group = 0; group < size; group++) expected[group] += hazard * atRisk[group];
    if (total > 1) overlap.add((hazard * (1 - hazard)) / (total - 1), atRisk);
  }

  const excess = expected.map((events) => -events);
  for (let row = 0; row < groups.codes.length; row++) excess[groups.codes[row]] += followUp.event[row];
  return { ...quadraticFormTest(excess, overlap.covariance()), expected: [...expected] };
}

/**
 * Σ weight · nᵢ · nⱼ over the risk sets, for each pair of groups. A group's nᵢ changes only when one of its rows
 * enters or leaves, so its sums are brought up to date just then: a row costs O(groups), not O(groups²).
 */
class Overlap {
  private readonly running: Float64Array;
  private readonly settled: Float64Array;
  private readonly sums: Float64Array;

  constructor(private readonly size: number) {
    this.running = new Float64Array(size);
    this.settled = new Float64Array(size * size);
    this.sums = new Float64Array(size * size);
  }

  add(weight: number, atRisk: Float64Array): void {
    for (let j = 0; j < this.size; j++) this.running[j] += weight * atRisk[j];
  }

  settle(group: number, atRisk: number): void {
    const { size, running, settled, sums } = this;
    for (let j = 0, cell = group * size; j < size; j++, cell++) {
      sums[cell] += atRisk * (running[j] - settled[cell]);
      settled[cell] = running[j];
    }
  }

  /** The excess events sum to 0, so each variance is the sum of that group's overlaps with the others. */
  covariance(): Float64Array {
    const { size, sums } = this;
    const covariance = sums.map((sum) => -sum);
    for (let i = 0; i < size; i++) {
      covariance[i * size + i] = 0;
      for (let j = 0; j < size; j++) if (j !== i) covariance[i * size + i] += sums[i * size + j];
    }
    return covariance;
  }
}
