import type { EcgSource } from "./ecg-source.js";

/** No ECG is this large, or this small, in its liveliest lead. A wrong unit is out by a factor of 1,000. */
const LARGEST_SPAN_MV = 20;
const SMALLEST_SPAN_MV = 0.02;
const SAMPLES_JUDGED = 1000;

/** Says what is wrong if these leads cannot be in mV. A flat line can. */
export function implausibleVoltage(leads: Float64Array[]): string | undefined {
  const varying = leads
    .map((lead) =>
      lead.filter((mV, i) => i % Math.ceil(lead.length / SAMPLES_JUDGED) === 0 && !Number.isNaN(mV)).sort(),
    )
    .filter((sorted) => sorted[0] < sorted[sorted.length - 1]);
  if (varying.length === 0) return undefined;
  const spread = (sorted: Float64Array, share: number): number =>
    sorted[Math.ceil((1 - share) * (sorted.length - 1))] - sorted[Math.floor(share * (sorted.length - 1))];
  if (varying.every((sorted) => spread(sorted, 0.01) > LARGEST_SPAN_MV)) {
    return `Every lead spans over ${LARGEST_SPAN_MV} mV, which is too much for an ECG.`;
  }
  if (varying.some((sorted) => spread(sorted, 0) >= SMALLEST_SPAN_MV)) return undefined;
  return `No lead spans ${SMALLEST_SPAN_MV} mV, which is too little for an ECG.`;
}

/** The source's blocks. If the first cannot be in mV, the source gets a notice. */
export function* withVoltageChecked({ blocks, notices }: EcgSource): Generator<Float64Array[]> {
  let isFirst = true;
  for (const block of blocks) {
    const fault = isFirst && implausibleVoltage(block);
    if (fault) notices.push(`${fault} The header's unit or gain may be wrong.`);
    isFirst = false;
    yield block;
  }
}
