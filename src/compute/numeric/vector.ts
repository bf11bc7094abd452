export function dot(a: Float64Array, b: Float64Array): number {
  // Four sums that do not wait for each other.
  let first = 0;
  let second = 0;
  let third = 0;
  let fourth = 0;
  let i = 0;
  for (; i + 3 < a.length; i += 4) {
    first += a[i] * b[i];
    second += a[i + 1] * b[i + 1];
    third += a[i + 2] * b[i + 2];
    fourth += a[i + 3] * b[i + 3];
  }
  for (; i < a.length; i++) first += a[i] * b[i];
  return first + second + third + fourth;
}

/** target += multiple · source. */
export function addMultiple(target: Float64Array, multiple: number, source: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] += multiple * source[i];
}

/** target += X β, four columns to a pass. */
export function addCombination(target: Float64Array, columns: Float64Array[], multiples: ArrayLike<number>): void {
  let j = 0;
  for (; j + 3 < columns.length; j += 4) addFour(target, columns, multiples, j);
  for (; j < columns.length; j++) addMultiple(target, multiples[j], columns[j]);
}

function addFour(target: Float64Array, columns: Float64Array[], multiples: ArrayLike<number>, j: number): void {
  const [x0, x1, x2, x3] = columns.slice(j, j + 4);
  const b0 = multiples[j];
  const b1 = multiples[j + 1];
  const b2 = multiples[j + 2];
  const b3 = multiples[j + 3];
  for (let i = 0; i < target.length; i++) target[i] += b0 * x0[i] + b1 * x1[i] + (b2 * x2[i] + b3 * x3[i]);
}
