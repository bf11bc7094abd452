/** A stretch of an ECG. Positions within it count samples from 0. */
export interface EcgSignal {
  samplingRate: number;
  leads: Lead[];
}

export interface Lead {
  /** As the file names it. */
  name: string;
  /** In mV; NaN where the file marks a sample invalid. All leads of a signal have one length. */
  samples: Float64Array;
  /** The lowest and highest mV that the recorder can give, where the file says. */
  range?: { lowest: number; highest: number };
  /** The recorded leads that this one was computed from, whose faults it shares. */
  derivedFrom?: Lead[];
}

/** One beat's marks, fused over the leads, as sample positions. A mark that was not found is null. */
export interface Beat {
  r: number;
  qrsOnset: number | null;
  qrsOffset: number | null;
  tEnd: number | null;
}
