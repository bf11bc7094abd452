import type { Test } from "../estimates.js";
import { bucketStarts } from "./buckets.js";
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
  const entering = groupsBySet(sets.entry, sets.count, groups);
  const leaving = groupsBySet(sets.exit, sets.count, groups);
  const atRisk = new Float64Array(size);
  const expected = new Float64Array(size);
  const overlap = new Overlap(size);
  const move = ({ codes, ends }: GroupsBySet, set: number, change: number): number => {
    const from = set === 0 ? 0 : ends[set - 1];
    for (let i = from; i < ends[set]; i++) {
      overlap.settle(codes[i], atRisk[codes[i]]);
      atRisk[codes[i]] += change;
    }
    return change * (ends[set] - from);
  };
  let total = 0;
  for (let set = 0; set <= sets.count; set++) {
    total += move(entering, set, 1) + move(leaving, set, -1);
    if (set === sets.count) break;
    const hazard = sets.events[set] / total;
    for (let group = 0; group < size; group++) expected[group] += hazard * atRisk[group];
    if (total > 1) overlap.add((hazard * (1 - hazard)) / (total - 1), atRisk);
  }

  const excess = expected.map((events) => -events);
  for (let row = 0; row < groups.codes.length; row++) excess[groups.codes[row]] += followUp.event[row];
  return { ...quadraticFormTest(excess, overlap.covariance()), expected: [...expected] };
}

interface GroupsBySet {
  codes: Uint16Array;
  ends: Int32Array;
}

/** The rows' groups in the order of their sets. Unlike the rows' numbers, they can then be read in sequence. */
function groupsBySet(sets: Int32Array, setCount: number, groups: Grouping): GroupsBySet {
  const ends = bucketStarts(sets, setCount + 1);
  const codes = new Uint16Array(sets.length);
  for (let row = 0; row < sets.length; row++) codes[ends[sets[row]]++] = groups.codes[row];
  return { codes, ends };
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
