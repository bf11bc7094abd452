import type { CodedColumn } from "../../column.js";

/** Each row's group, numbered from 0 to `count` − 1. */
export interface Grouping {
  codes: Int32Array;
  count: number;
}

/** The combinations of the factors' levels that occur, numbered as they are first met. */
export function occupiedCells(factors: CodedColumn[]): Grouping {
  let codes = new Int32Array(factors[0].codes.length);
  let count = 1;
  for (const factor of factors) {
    const numbers = new Map<number, number>();
    codes = codes.map((code, row) => {
      const cell = code * factor.levels.length + factor.codes[row];
      const number = numbers.get(cell) ?? numbers.size;
      numbers.set(cell, number);
      return number;
    });
    count = numbers.size;
  }
  return { codes, count };
}

export function groupSizes({ codes, count }: Grouping): Int32Array {
  const sizes = new Int32Array(count);
  for (let i = 0; i < codes.length; i++) sizes[codes[i]]++;
  return sizes;
}

/** NaN for an empty group. A second pass takes up the rounding of the first. */
export function groupMeans(values: Float64Array, { codes, count }: Grouping, sizes: Int32Array): Float64Array {
  const means = new Float64Array(count);
  for (let pass = 0; pass < 2; pass++) {
    const totals = new Float64Array(count);
    for (let i = 0; i < codes.length; i++) totals[codes[i]] += values[i] - means[codes[i]];
    for (let group = 0; group < count; group++) means[group] += totals[group] / sizes[group];
  }
  return means;
}

export function splitByGroup(values: Float64Array, grouping: Grouping): Float64Array[] {
  const groups = Array.from(groupSizes(grouping), (size) => new Float64Array(size));
  const filled = new Int32Array(grouping.count);
  grouping.codes.forEach((group, row) => {
    groups[group][filled[group]++] = values[row];
  });
  return groups;
}
