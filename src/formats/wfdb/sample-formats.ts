/** One of the ways in which a WFDB signal file packs its samples. */
export interface SampleFormat {
  /** The bytes that the first `count` samples take. */
  bytes(count: number): number;
  /** Sample `i` of bytes that start at a whole group. */
  sample(bytes: Buffer, i: number): number;
  /** The value that marks a sample invalid: the lowest there is. */
  invalid?: number;
}

/** A whole number of groups in every format. */
export const SAMPLES_PER_GROUP = 6;
/** This format stores each sample's difference from the one before. */
export const DIFFERENCES = 8;

const signed = (value: number, bits: number): number => (value << (32 - bits)) >> (32 - bits);
const word = (bytes: Buffer, at: number): number => bytes[at] | (bytes[at + 1] << 8);

function wholeBytes(width: number, sample: (bytes: Buffer, at: number) => number): SampleFormat {
  return {
    bytes: (count) => width * count,
    sample: (bytes, i) => sample(bytes, width * i),
    invalid: -(2 ** (8 * width - 1)),
  };
}

export const SAMPLE_FORMATS = new Map<number, SampleFormat>([
  [DIFFERENCES, { bytes: (count) => count, sample: (bytes, i) => signed(bytes[i], 8) }],
  [16, { bytes: (count) => 2 * count, sample: (bytes, i) => signed(word(bytes, 2 * i), 16), invalid: -32768 }],
  [24, wholeBytes(3, (bytes, at) => bytes.readIntLE(at, 3))],
  [32, wholeBytes(4, (bytes, at) => bytes.readInt32LE(at))],
  [61, wholeBytes(2, (bytes, at) => bytes.readInt16BE(at))],
  [80, wholeBytes(1, (bytes, at) => bytes[at] - 128)],
  [160, wholeBytes(2, (bytes, at) => word(bytes, at) - 32768)],
  [212, { bytes: (count) => Math.ceil(1.5 * count), sample: sampleOf212, invalid: -2048 }],
  [310, { bytes: (count) => 4 * Math.floor(count / 3) + 2 * (count % 3), sample: sampleOf310, invalid: -512 }],
  [311, { bytes: (count) => Math.ceil((4 * count) / 3), sample: sampleOf311, invalid: -512 }],
]);

/** Two samples in three bytes. The middle byte has the high four bits of each. */
function sampleOf212(bytes: Buffer, i: number): number {
  const at = 3 * (i >> 1);
  return signed(i % 2 === 0 ? word(bytes, at) : bytes[at + 2] | ((bytes[at + 1] >> 4) << 8), 12);
}

/** Three samples in two words: one in bits 1 to 10 of each, and the third in their top five bits. */
function sampleOf310(bytes: Buffer, i: number): number {
  const at = 4 * Math.floor(i / 3);
  if (i % 3 < 2) return signed(word(bytes, at + 2 * (i % 3)) >> 1, 10);
  return signed((word(bytes, at) >> 11) | ((word(bytes, at + 2) >> 11) << 5), 10);
}

/** Three samples in the low 30 bits of four bytes. */
function sampleOf311(bytes: Buffer, i: number): number {
  const place = i % 3;
  return signed(word(bytes, 4 * Math.floor(i / 3) + place) >> (2 * place), 10);
}
