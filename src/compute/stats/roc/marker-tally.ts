import { forEachRun } from "../compare/ranks.js";
import { sortedWithLabels } from "../describe/sorted.js";

/** How many cases and controls have each distinct value of a marker. Everything about one curve follows from it. */
export interface MarkerTally {
  /** Ascending. */
  values: Float64Array;
  casesAt: Int32Array;
  controlsAt: Int32Array;
  cases: number;
  controls: number;
}

/** `outcome` is 1 for a case and 0 for a control. */
export function tallyMarker(outcome: Float64Array, marker: Float64Array): MarkerTally {
  const { values, labels: isCase } = sortedWithLabels(marker, outcome);
  const casesAt = new Int32Array(marker.length);
  const controlsAt = new Int32Array(marker.length);
  let distinct = 0;
  let cases = 0;
  forEachRun(values, (start, end) => {
    for (let i = start; i < end; i++) casesAt[distinct] += isCase[i];
    controlsAt[distinct] = end - start - casesAt[distinct];
    cases += casesAt[distinct];
    values[distinct++] = values[start];
  });
  return {
    values: values.subarray(0, distinct),
    casesAt: casesAt.subarray(0, distinct),
    controlsAt: controlsAt.subarray(0, distinct),
    cases,
    controls: marker.length - cases,
  };
}
