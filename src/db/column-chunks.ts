// Values are stored by column, so that loading one is a few reads and a correction rewrites one small chunk.
// docs/architecture.md describes the bytes. They are a stored format: change them only with a migration.

export const ROWS_PER_CHUNK = 4096;

/** A chunk's cells: numbers with NaN for missing, or text with null. Cells past its end are missing. */
export type Cells = Float64Array | (string | null)[];

/** A decoded chunk. Text comes as codes into its own list of words, with −1 for missing. */
export type Chunk = { values: Float64Array } | { codes: Int16Array; words: string[] };

const NUMBERS = 1;
const WORDS = 2;

/** Equal cells give equal bytes. Null if all are missing. */
export function encodeChunk(cells: Cells): Uint8Array | null {
  let length = cells.length;
  while (length > 0 && (cells[length - 1] === null || Number.isNaN(cells[length - 1]))) length--;
  if (length === 0) return null;
  return cells instanceof Float64Array ? encodeNumbers(cells, length) : encodeWords(cells, length);
}

function encodeNumbers(cells: Float64Array, length: number): Uint8Array {
  const bytes = Buffer.alloc(1 + 8 * length, NUMBERS);
  // A NaN has many bit patterns.
  for (let i = 0; i < length; i++) bytes.writeDoubleLE(Number.isNaN(cells[i]) ? Number.NaN : cells[i], 1 + 8 * i);
  return bytes;
}

function encodeWords(cells: (string | null)[], length: number): Uint8Array {
  const codeOf = new Map<string, number>();
  const head = Buffer.alloc(3 + 2 * length, WORDS);
  head.writeUInt16LE(length, 1);
  for (let i = 0; i < length; i++) {
    const word = cells[i];
    if (word !== null && !codeOf.has(word)) codeOf.set(word, codeOf.size);
    head.writeInt16LE(word === null ? -1 : (codeOf.get(word) ?? -1), 3 + 2 * i);
  }
  return Buffer.concat([head, Buffer.from(JSON.stringify([...codeOf.keys()]))]);
}

export function decodeChunk(bytes: Uint8Array): Chunk {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes[0] === NUMBERS) {
    const values = new Float64Array((bytes.length - 1) / 8);
    for (let i = 0; i < values.length; i++) values[i] = view.getFloat64(1 + 8 * i, true);
    return { values };
  }
  if (bytes[0] !== WORDS) throw new Error(`A column is stored in format ${bytes[0]}, which this release cannot read.`);
  const codes = new Int16Array(view.getUint16(1, true));
  for (let i = 0; i < codes.length; i++) codes[i] = view.getInt16(3 + 2 * i, true);
  return { codes, words: JSON.parse(new TextDecoder().decode(bytes.subarray(3 + 2 * codes.length))) };
}
