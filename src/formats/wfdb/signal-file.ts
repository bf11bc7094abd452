import type { ByteSource } from "../byte-source.js";
import { faultyFile, quoted } from "../file-refusal.js";
import type { WfdbSignal } from "./header.js";
import { DIFFERENCES, SAMPLE_FORMATS, type SampleFormat } from "./sample-formats.js";

const MOST_SAMPLES_PER_FRAME = 4096;
const LONGEST_SKEW = 10_000;

/** The signals that are interleaved in one file, frame by frame. It is read from start to end. */
export class SignalFile {
  /** Whole frames in the file. */
  readonly frameCount: number;
  private readonly format: SampleFormat;
  private readonly frameSize: number;
  private readonly sums: Int16Array;
  private readonly lastValues: number[];

  constructor(
    readonly signals: WfdbSignal[],
    private readonly source: ByteSource,
  ) {
    const [{ file, byteOffset }] = signals;
    this.format = formatOf(signals);
    this.frameSize = signals.reduce((total, signal) => total + signal.samplesPerFrame, 0);
    if (this.frameSize > MOST_SAMPLES_PER_FRAME || signals.some(({ skew }) => skew > LONGEST_SKEW)) {
      throw faultyFile(`The header gives ${quoted(file)} too many samples a frame, or too long a skew.`);
    }
    if (/\.mat$/i.test(file)) checkMatlabFile(file, source, this.frameSize);
    const available = Math.max(0, source.size - byteOffset);
    let count = Math.ceil((available * 6) / this.format.bytes(6));
    while (this.format.bytes(count) > available) count--;
    this.frameCount = Math.floor(count / this.frameSize);
    this.sums = new Int16Array(signals.length);
    this.lastValues = signals.map(({ initialValue }) => initialValue);
  }

  requireFrames(count: number): void {
    if (this.frameCount >= count) return;
    const [{ file, byteOffset }] = this.signals;
    const found = `${this.frameCount} samples a signal (${this.source.size} bytes)`;
    const promised = `${count} (${byteOffset + this.format.bytes(count * this.frameSize)} bytes)`;
    throw faultyFile(
      `The signal file ${quoted(file)} is cut short: it holds ${found}, and the header says ${promised}.`,
    );
  }

  /** Each signal's steps in the next frames, with its skew undone; NaN where invalid. `first` starts a group. */
  read(first: number, count: number): Float64Array[] {
    const { format, frameSize, signals } = this;
    const frames = Math.min(count + Math.max(...signals.map(({ skew }) => skew)), this.frameCount - first);
    const bytes = this.source.read(
      signals[0].byteOffset + format.bytes(first * frameSize),
      format.bytes(frames * frameSize),
    );
    let place = 0;
    return signals.map(({ samplesPerFrame, skew, format: code }, signal) => {
      const steps = new Float64Array((count + skew) * samplesPerFrame);
      const stored = Math.min(count + skew, frames);
      for (let frame = 0, i = 0; frame < stored; frame++) {
        for (let k = 0; k < samplesPerFrame; k++) steps[i++] = format.sample(bytes, frame * frameSize + place + k);
      }
      place += samplesPerFrame;
      const own = count * samplesPerFrame;
      if (code === DIFFERENCES) {
        for (let i = 0; i < steps.length; i++) steps[i] += i === 0 ? this.lastValues[signal] : steps[i - 1];
        this.lastValues[signal] = steps[own - 1];
      }
      let sum = 0;
      for (let i = 0; i < steps.length; i++) {
        if (i < own) sum = (sum + steps[i]) | 0;
        if (steps[i] === format.invalid) steps[i] = Number.NaN;
      }
      this.sums[signal] += sum;
      return steps.fill(Number.NaN, stored * samplesPerFrame).subarray(skew * samplesPerFrame);
    });
  }

  /** Once all is read, the signals whose 16-bit sum is not the header's. Writers that do not add up put 0. */
  failedChecksums(): WfdbSignal[] {
    return this.signals.filter(({ checksum }, i) => checksum && (checksum - this.sums[i]) % 65_536 !== 0);
  }
}

function formatOf(signals: WfdbSignal[]): SampleFormat {
  const [{ file, format: code }] = signals;
  if (signals.some(({ format }) => format !== code)) throw faultyFile(`The header gives ${quoted(file)} two formats.`);
  const format = SAMPLE_FORMATS.get(code);
  if (format) return format;
  const what = [508, 516, 524].includes(code) ? "is compressed with FLAC" : "is unknown";
  throw faultyFile(`The WFDB format ${code} ${what}. These can be read: ${[...SAMPLE_FORMATS.keys()].join(", ")}.`);
}

/** WFDB writes MATLAB's version 4, which is a plain matrix. Saved again by MATLAB, the same offset reads nonsense. */
function checkMatlabFile(file: string, source: ByteSource, frameSize: number): void {
  const start = source.read(0, 20);
  const isWholeNumbers = start.length === 20 && [20, 30, 40, 50].includes(start.readInt32LE(0));
  if (isWholeNumbers && start.readInt32LE(4) === frameSize) return;
  throw faultyFile(`${quoted(file)} is not a version 4 MATLAB file of whole numbers with a row for each signal.`);
}
