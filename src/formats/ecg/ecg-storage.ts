import { constants, deflateRawSync, inflateRawSync } from "node:zlib";
import type { EcgSignal, Lead } from "../../compute/ecg/signal.js";
import type { EcgSource, Scale } from "./ecg-source.js";

/*
 * The stored form of an ECG: a layout, and chunks of ten seconds of every lead. A chunk is deflated, but the hash
 * that addresses the recording is taken before that, so it does not depend on zlib. All is little-endian:
 *
 *   u32  samples a lead
 *   and for each lead,
 *   f64  gain, or 0 if the samples are on no scale
 *   f64  baseline
 *        each sample: a varint, which is 0 if invalid, or else 1 + the zigzag of its steps less the last valid one's
 *        or, with no scale, an f64
 */
const CHUNK_SECONDS = 10;
/** Steps below this have differences whose codes fit 31 bits. */
const LARGEST_STEPS = 2 ** 28;

export interface EcgLayout {
  samplingRate: number;
  sampleCount: number;
  leads: Omit<Lead, "samples">[];
}

export function samplesPerChunk(samplingRate: number): number {
  return Math.ceil(CHUNK_SECONDS * samplingRate);
}

/** Gives each chunk to `take`, before and after deflating it. Every sample reads back as the same number. */
export function encodeEcg(source: EcgSource, take: (plain: Uint8Array, stored: Uint8Array) => void): EcgLayout {
  const { samplingRate } = source;
  const leads = source.leads.map(({ name, range }) => ({ name, range }));
  const plain = Buffer.alloc(4 + leads.length * (16 + 8 * samplesPerChunk(samplingRate)));
  let sampleCount = 0;
  for (const chunk of inChunks(source)) {
    let end = plain.writeUInt32LE(chunk[0].length);
    for (const [i, samples] of chunk.entries()) {
      end = writeLead(plain, end, samples, source.leads[i].scales);
      // A range that the samples leave is not the recorder's, whatever the header says.
      if (exceeds(samples, leads[i].range)) leads[i].range = undefined;
    }
    sampleCount += chunk[0].length;
    take(plain.subarray(0, end), deflateRawSync(plain.subarray(0, end), { strategy: constants.Z_RLE }));
  }
  return { samplingRate, sampleCount, leads };
}

/** The samples from `from` up to `to`, out of the run of chunks that starts with the one that holds `from`. */
export function decodeEcg(layout: EcgLayout, chunks: Uint8Array[], from: number, to: number): EcgSignal {
  const { samplingRate } = layout;
  const size = samplesPerChunk(samplingRate);
  const leads = layout.leads.map((lead) => ({ ...lead, samples: new Float64Array(to - from) }));
  const decoded = new Float64Array(size);
  for (const [i, chunk] of chunks.entries()) {
    const plain = inflateRawSync(chunk);
    const start = (Math.floor(from / size) + i) * size;
    const samples = decoded.subarray(0, plain.readUInt32LE(0));
    let at = 4;
    for (const lead of leads) {
      at = readLead(plain, at, samples);
      lead.samples.set(samples.subarray(Math.max(0, from - start), to - start), Math.max(0, start - from));
    }
  }
  return { samplingRate, leads };
}

/** The arrays are used again for the next chunk. */
function* inChunks({ samplingRate, leads, blocks }: EcgSource): Generator<Float64Array[]> {
  const size = samplesPerChunk(samplingRate);
  const chunk = leads.map(() => new Float64Array(size));
  let filled = 0;
  for (const block of blocks) {
    for (let taken = 0; taken < block[0].length; ) {
      const count = Math.min(size - filled, block[0].length - taken);
      for (const [lead, samples] of block.entries()) chunk[lead].set(samples.subarray(taken, taken + count), filled);
      taken += count;
      filled = (filled + count) % size;
      if (filled === 0) yield chunk;
    }
  }
  if (filled > 0) yield chunk.map((samples) => samples.subarray(0, filled));
}

function exceeds(samples: Float64Array, range: Lead["range"]): boolean {
  if (!range) return false;
  for (let i = 0; i < samples.length; i++) if (samples[i] < range.lowest || samples[i] > range.highest) return true;
  return false;
}

/** Gives where the lead ends. */
function writeLead(plain: Buffer, start: number, samples: Float64Array, scales: Scale[]): number {
  for (const scale of scales) {
    const end = writeSteps(plain, start, samples, scale);
    if (end !== undefined) return end;
  }
  plain.fill(0, start, start + 16);
  // A NaN has many bit patterns, and the hash must see one.
  return samples.reduce((at, mV) => plain.writeDoubleLE(Number.isNaN(mV) ? Number.NaN : mV, at), start + 16);
}

/** Undefined if a sample is not exactly on the scale. */
function writeSteps(plain: Buffer, start: number, samples: Float64Array, scale: Scale): number | undefined {
  const { gain, baseline } = scale;
  let at = plain.writeDoubleLE(baseline, plain.writeDoubleLE(gain, start));
  let last = 0;
  for (let i = 0; i < samples.length; i++) {
    const mV = samples[i];
    let code = 0;
    if (!Number.isNaN(mV)) {
      const steps = Math.floor(mV * gain + baseline + 0.5);
      if ((steps - baseline) / gain !== mV || Math.abs(steps) >= LARGEST_STEPS) return undefined;
      code = 1 + (((steps - last) << 1) ^ ((steps - last) >> 31));
      last = steps;
    }
    for (; code > 127; code >>= 7) plain[at++] = code | 128;
    plain[at++] = code;
  }
  return at;
}

function readLead(plain: Buffer, start: number, samples: Float64Array): number {
  const gain = plain.readDoubleLE(start);
  const baseline = plain.readDoubleLE(start + 8);
  let at = start + 16;
  if (gain === 0) {
    for (let i = 0; i < samples.length; i++, at += 8) samples[i] = plain.readDoubleLE(at);
    return at;
  }
  let steps = 0;
  for (let i = 0; i < samples.length; i++) {
    let code = plain[at] & 127;
    for (let shift = 7; plain[at++] > 127; shift += 7) code |= (plain[at] & 127) << shift;
    if (code > 0) steps += ((code - 1) >> 1) ^ -((code - 1) & 1);
    samples[i] = code > 0 ? (steps - baseline) / gain : Number.NaN;
  }
  return at;
}
