import { type CodedColumn, type Column, compareByCodePoint, isCoded, MISSING_CODE } from "../../compute/column.js";

// Long-lived columns are in shared memory, so that sending one to a worker copies nothing.

export function missingValues(size: number): Float64Array {
  return new Float64Array(new SharedArrayBuffer(8 * size)).fill(Number.NaN);
}

export function missingCodes(size: number): Int32Array {
  return new Int32Array(new SharedArrayBuffer(4 * size)).fill(MISSING_CODE);
}

export function shared(column: Column): Column {
  if (isCoded(column)) {
    const codes = missingCodes(column.codes.length);
    codes.set(column.codes);
    return { type: column.type, levels: column.levels, codes };
  }
  const values = missingValues(column.values.length);
  values.set(column.values);
  return { type: column.type, values };
}

/** Codes words by their place among the distinct ones, in code point order. */
export function codeWords(type: CodedColumn["type"], words: (string | null)[]): CodedColumn {
  const levels = [...new Set(words)].filter((word) => word !== null).sort(compareByCodePoint);
  const codeOf = new Map<string | null, number>(levels.map((level, code) => [level, code]));
  const codes = missingCodes(words.length);
  for (let row = 0; row < words.length; row++) codes[row] = codeOf.get(words[row]) ?? MISSING_CODE;
  return { type, codes, levels };
}
