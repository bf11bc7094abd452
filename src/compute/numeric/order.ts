import { allRows } from "../column.js";

const DIGIT_BITS = 11;
const DIGIT_MASK = (1 << DIGIT_BITS) - 1;
/** Below this, clearing the radix counts costs more than comparing. */
const FEWEST_FOR_RADIX = 200;

/**
 * The rows in ascending order of value. Ties keep their order, −0 ties with 0, and NaN comes last.
 * It is a least-significant-digit radix sort of the values' bits, so it takes linear time.
 */
export function ascendingOrder(values: Float64Array): Int32Array {
  let order = allRows(values.length);
  if (values.length < FEWEST_FOR_RADIX) return order.sort((a, b) => compare(values[a], values[b]));
  const { low, high } = sortableWords(values);
  let spareOrder: Int32Array = new Int32Array(values.length);
  let keys: Int32Array = new Int32Array(values.length);
  let spareKeys: Int32Array = new Int32Array(values.length);
  for (const words of [low, high]) {
    // The keys travel with the rows, so that each pass reads memory in sequence.
    for (let i = 0; i < keys.length; i++) keys[i] = words[order[i]];
    for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
      if (!sortByDigit(keys, order, shift, spareKeys, spareOrder)) continue;
      [keys, spareKeys] = [spareKeys, keys];
      [order, spareOrder] = [spareOrder, order];
    }
  }
  return order;
}

function compare(a: number, b: number): number {
  return a - b || Number(Number.isNaN(a)) - Number(Number.isNaN(b));
}

/** Each value as two words whose unsigned order is the values' order. */
function sortableWords(values: Float64Array): { low: Int32Array; high: Int32Array } {
  const low = new Int32Array(values.length);
  const high = new Int32Array(values.length);
  const bits = new DataView(new ArrayBuffer(8));
  for (let i = 0; i < values.length; i++) {
    bits.setFloat64(0, values[i] + 0, true);
    const upper = bits.getInt32(4, true);
    const negative = upper >> 31;
    const isMissing = Number.isNaN(values[i]);
    low[i] = isMissing ? 0 : bits.getInt32(0, true) ^ negative;
    high[i] = isMissing ? -1 : upper ^ (negative | (1 << 31));
  }
  return { low, high };
}

/** One counting sort. Returns false, having moved nothing, if all keys share the digit. */
function sortByDigit(
  keys: Int32Array,
  order: Int32Array,
  shift: number,
  sortedKeys: Int32Array,
  sortedOrder: Int32Array,
): boolean {
  const next = new Int32Array(DIGIT_MASK + 2);
  for (let i = 0; i < keys.length; i++) next[((keys[i] >>> shift) & DIGIT_MASK) + 1]++;
  if (next.includes(keys.length)) return false;
  for (let digit = 1; digit < next.length; digit++) next[digit] += next[digit - 1];
  for (let i = 0; i < keys.length; i++) {
    const place = next[(keys[i] >>> shift) & DIGIT_MASK]++;
    sortedKeys[place] = keys[i];
    sortedOrder[place] = order[i];
  }
  return true;
}
