import { ascendingOrder } from "../../numeric/order.js";

/** About as many values as can be sorted within a core's own cache. */
const BUCKET_SIZE = 16_384;
const MOST_BUCKETS = 256;
const SAMPLES_PER_BUCKET = 16;

export interface Labelled {
  values: Float64Array;
  labels: Int32Array;
}

export function sortedCopy(values: Float64Array): Float64Array {
  return sortedWithLabels(values, new Int32Array(values.length)).values;
}

/**
 * Sorts copies of values, none NaN, and of their labels. Reading a million values in sorted order misses the cache
 * on nearly every one, so they are first dealt into ranges, and each range is sorted by itself.
 */
export function sortedWithLabels(values: Float64Array, labels: Int32Array | Float64Array): Labelled {
  const bucketCount = Math.min(MOST_BUCKETS, 2 ** Math.ceil(Math.log2(Math.max(1, values.length / BUCKET_SIZE))));
  const buckets = bucketOfEach(values, bucketCount);
  const next = new Int32Array(bucketCount + 1);
  for (let i = 0; i < values.length; i++) next[buckets[i] + 1]++;
  for (let bucket = 1; bucket < bucketCount; bucket++) next[bucket] += next[bucket - 1];

  const dealt = { values: new Float64Array(values.length), labels: new Int32Array(values.length) };
  for (let i = 0; i < values.length; i++) {
    const place = next[buckets[i]]++;
    dealt.values[place] = values[i];
    dealt.labels[place] = labels[i];
  }
  for (let bucket = 0, start = 0; bucket < bucketCount; start = next[bucket++]) sortRange(dealt, start, next[bucket]);
  return dealt;
}

/** `bucketCount` is a power of two, so the binary search among sampled quantiles needs no branch. */
function bucketOfEach(values: Float64Array, bucketCount: number): Uint8Array {
  const sampleSize = bucketCount * SAMPLES_PER_BUCKET;
  const sample = new Float64Array(sampleSize)
    .map((_, i) => values[Math.floor((i * values.length) / sampleSize)])
    .sort();
  const buckets = new Uint8Array(values.length);
  for (let i = 0; i < values.length; i++) {
    let bucket = 0;
    for (let step = bucketCount >> 1; step > 0; step >>= 1) {
      bucket += step * +(values[i] >= sample[(bucket + step) * SAMPLES_PER_BUCKET]);
    }
    buckets[i] = bucket;
  }
  return buckets;
}

function sortRange(all: Labelled, start: number, end: number): void {
  const values = all.values.slice(start, end);
  const labels = all.labels.slice(start, end);
  const order = ascendingOrder(values);
  for (let i = 0; i < order.length; i++) {
    all.values[start + i] = values[order[i]];
    all.labels[start + i] = labels[order[i]];
  }
}
