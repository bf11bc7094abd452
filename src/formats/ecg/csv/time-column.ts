import { faultyFile } from "../../file-refusal.js";

const TIME = /(?<![a-z])(time|timestamp|elapsed|zeit|temps|tiempo|sec(ond)?s?|ms(ec)?)(?![a-z])|^t$/i;
const COUNTER = /^(|x|n|no\.?|#|idx|index|row|samples?[ _]?(#|no\.?|number|index)?|unnamed: 0|\.\.\.1)$/i;
/** A second in s, ms, µs and ns. */
const SECONDS = [1, 1e3, 1e6, 1e9];
/** Times are rounded, and a recorder's clock drifts. */
const RATE_TOLERANCE = 0.01;
const LONGEST_JUMP_SECONDS = 0.05;

export function isTimeColumn(name: string): boolean {
  return TIME.test(name) || COUNTER.test(name);
}

/** Checks a column of times or sample numbers against the stated rate, so that neither a slip nor a gap passes. */
export class TimeColumn {
  private first?: { time: number; sample: number };
  private last = { time: Number.NaN, sample: 0 };
  private jump = { size: 0, row: 0 };

  constructor(private readonly name: string) {}

  /** A time that is no plain number, such as a date, is NaN and is not checked. */
  add(time: number, sample: number, row: number): void {
    if (Number.isNaN(time)) return;
    this.first ??= { time, sample };
    const size = (time - this.last.time) / (sample - this.last.sample);
    if (size < 0) throw faultyFile("The time goes backwards. Give each recording a file of its own.", row);
    if (size > this.jump.size) this.jump = { size, row };
    this.last = { time, sample };
  }

  check(samplingRate: number): void {
    const { first, last, jump } = this;
    if (!first || last.time === first.time) return;
    const [span, samples] = [last.time - first.time, last.sample - first.sample];
    const second = (span / samples) * samplingRate;
    if (
      jump.size > LONGEST_JUMP_SECONDS * ((span - jump.size) / (samples - 1)) * samplingRate &&
      samples > samplingRate
    ) {
      throw faultyFile("The time jumps here. Put in a row of NA for each sample that is missing.", jump.row);
    }
    const allowed = TIME.test(this.name) ? SECONDS : [samplingRate, ...SECONDS];
    if (allowed.some((unit) => Math.abs(second / unit - 1) <= RATE_TOLERANCE + 2 / samples)) return;
    const step = Number((span / samples).toPrecision(4));
    throw faultyFile(`The times advance by ${step} a row, which does not fit --sampling-rate ${samplingRate}.`);
  }
}
