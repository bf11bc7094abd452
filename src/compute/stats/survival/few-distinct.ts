/** Ninety years of days, with a hash table that still fits in the processor's cache. */
const MOST_DISTINCT = 1 << 15;
const GOLDEN_RATIO = 0x9e3779b1;

/** The distinct values in order of appearance, and each value's position among them; undefined if there are many. */
export function fewDistinct(values: Float64Array): { distinct: Float64Array; codes: Int32Array } | undefined {
  const distinct = new Float64Array(Math.min(MOST_DISTINCT, values.length >> 1));
  const shift = Math.clz32(2 * distinct.length + 1);
  const slots = new Int32Array(2 ** (32 - shift)).fill(-1);
  const words = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
  const codes = new Int32Array(values.length);
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    let slot = Math.imul(Math.imul(words[2 * i], GOLDEN_RATIO) ^ words[2 * i + 1], GOLDEN_RATIO) >>> shift;
    while (slots[slot] >= 0 && distinct[slots[slot]] !== values[i]) slot = (slot + 1) & (slots.length - 1);
    if (slots[slot] < 0) {
      if (count === distinct.length) return undefined;
      distinct[count] = values[i];
      slots[slot] = count++;
    }
    codes[i] = slots[slot];
  }
  return { distinct: distinct.subarray(0, count), codes };
}
