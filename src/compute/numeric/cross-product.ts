/** A block of a dozen columns stays in the processor's cache while every tile reads it. */
const BLOCK_ROWS = 1024;
/** 3 × 3 sums and their six operands fill the sixteen floating-point registers. */
const TILE = 3;
const UNIT_WEIGHTS = new Float64Array(BLOCK_ROWS).fill(1);

/** Xᵀ W X for columns of one length, as a full symmetric matrix stored by rows. Weights may have any sign. */
export function crossProduct(columns: Float64Array[], weights?: Float64Array): Float64Array {
  const size = columns.length;
  const rowCount = columns[0]?.length ?? 0;
  // Repeats of the last column fill the last tile.
  const padded = Math.ceil(size / TILE) * TILE;
  const sums = new Float64Array(padded * padded);
  for (let from = 0; from < rowCount; from += BLOCK_ROWS) {
    const to = from + BLOCK_ROWS;
    const block = Array.from({ length: padded }, (_, j) => columns[Math.min(j, size - 1)].subarray(from, to));
    const blockWeights = weights ? weights.subarray(from, to) : UNIT_WEIGHTS;
    for (let i = 0; i < padded; i += TILE) {
      for (let j = 0; j <= i; j += TILE) addTile(block, blockWeights, i, j, sums);
    }
  }
  const product = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) product[i * size + j] = product[j * size + i] = sums[i * padded + j];
  }
  return product;
}

function addTile(block: Float64Array[], weights: Float64Array, i: number, j: number, sums: Float64Array): void {
  const left0 = block[i];
  const left1 = block[i + 1];
  const left2 = block[i + 2];
  const right0 = block[j];
  const right1 = block[j + 1];
  const right2 = block[j + 2];
  // biome-ignore format: laid out as the tile
  let s00 = 0, s01 = 0, s02 = 0,
      s10 = 0, s11 = 0, s12 = 0,
      s20 = 0, s21 = 0, s22 = 0;
  // biome-ignore format: laid out as the tile
  for (let row = 0; row < left0.length; row++) {
    const weight = weights[row];
    const b0 = weight * right0[row], b1 = weight * right1[row], b2 = weight * right2[row];
    const a0 = left0[row]; s00 += a0 * b0; s01 += a0 * b1; s02 += a0 * b2;
    const a1 = left1[row]; s10 += a1 * b0; s11 += a1 * b1; s12 += a1 * b2;
    const a2 = left2[row]; s20 += a2 * b0; s21 += a2 * b1; s22 += a2 * b2;
  }
  const first = i * block.length + j;
  const second = first + block.length;
  const third = second + block.length;
  sums[first] += s00;
  sums[first + 1] += s01;
  sums[first + 2] += s02;
  sums[second] += s10;
  sums[second + 1] += s11;
  sums[second + 2] += s12;
  sums[third] += s20;
  sums[third + 1] += s21;
  sums[third + 2] += s22;
}
