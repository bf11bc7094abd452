/** A recording's beats, whatever they came from. */
export interface RrSeries {
  /** Consecutive R-R intervals in ms. */
  intervals: Float64Array;
  /** Seconds from the start of the recording to the first beat. */
  firstBeatSeconds: number;
  /** One WFDB mnemonic (`N`, `V`, …) a beat, so one more than there are intervals. Absent if beats are unlabelled. */
  labels?: string;
}
