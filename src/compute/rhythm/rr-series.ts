/** A recording's beats, whatever they came from. */
export interface RrSeries {
  /** Consecutive R-R intervals in ms. */
  intervals: Float64Array;
  /** Seconds from the start of the recording to the first beat. */
  firstBeatSeconds: number;
  /** One WFDB mnemonic (`N`, `V`, …) a beat, so one more than there are intervals. Absent if beats are unlabelled. */
  labels?: string;
  /** 1 for each interval that only passes the time: beats within it may have been missed. No index uses it. */
  gaps?: Uint8Array;
}
