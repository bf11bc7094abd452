/** The rows with key k are `rows[starts[k]]` up to, but not including, `rows[starts[k + 1]]`. */
export interface Buckets {
  rows: Int32Array;
  starts: Int32Array;
}

/** A counting sort by keys from 0 to `keyCount` − 1. Within a bucket, rows keep their order, or that of `order`. */
export function bucketRows(keys: Int32Array, keyCount: number, order?: Int32Array): Buckets {
  const starts = bucketStarts(keys, keyCount);
  const next = starts.slice();
  const rows = new Int32Array(keys.length);
  for (let i = 0; i < keys.length; i++) {
    const row = order ? order[i] : i;
    rows[next[keys[row]]++] = row;
  }
  return { rows, starts };
}

export function bucketStarts(keys: Int32Array, keyCount: number): Int32Array {
  const starts = new Int32Array(keyCount + 1);
  for (let i = 0; i < keys.length; i++) starts[keys[i] + 1]++;
  for (let key = 0; key < keyCount; key++) starts[key + 1] += starts[key];
  return starts;
}

export function bucket({ rows, starts }: Buckets, key: number): Int32Array {
  return rows.subarray(starts[key], starts[key + 1]);
}
