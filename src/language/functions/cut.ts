import { columnLength, MISSING_CODE } from "../../compute/column.js";
import { formatGeneral, formatNumber } from "../format-number.js";
import { lookUp, relabel } from "../levels.js";
import { printBriefly } from "../print.js";
import { refusalAt } from "../refuse.js";
import { type Computed, constant, flag, labelsOf, numbersOf, singleNumber, type Value } from "../value.js";
import type { Invocation } from "./invocation.js";

const MAX_INTERVALS = 10_000;

interface Intervals {
  breaks: Float64Array;
  /** Whether each interval holds its upper end, rather than its lower. */
  right: boolean;
  /** Whether the one break that no interval would hold is held by the outermost. */
  includeLowest: boolean;
}

export function cut(invocation: Invocation): Computed {
  const { required, optional } = invocation;
  const x = required("x");
  const intervals = {
    breaks: breaksOf(invocation),
    right: flag(optional("right"), true),
    includeLowest: flag(optional("include.lowest"), false),
  };
  const codes = findIntervals(numbersOf(x), intervals);
  const labels = optional("labels");
  if (labels?.column.type === "logical" && columnLength(labels.column) === 1 && !flag(labels, true)) {
    const values = lookUp(
      codes,
      intervals.breaks.map((_, code) => code + 1),
    );
    return { column: { type: "number", values }, perRow: x.perRow };
  }
  const digits = optional("dig.lab");
  const names = labels ? givenLabels(labels, intervals) : intervalLabels(intervals, digits ? singleNumber(digits) : 3);
  const column = relabel(codes, names);
  return { column, perRow: x.perRow, possibleLevels: column.levels };
}

function breaksOf(invocation: Invocation): Float64Array {
  const given = constant(invocation.required("breaks"));
  const numbers = numbersOf(given);
  if (numbers.length === 1) return equalBreaks(invocation, given);
  const breaks = numbers.filter((value) => !Number.isNaN(value)).sort();
  const repeated = breaks.find((value, i) => value === breaks[i - 1]);
  if (repeated !== undefined) {
    const cause = `The breaks of cut() must all differ, but ${formatNumber(repeated)} is repeated`;
    throw refusalAt(given.source, "BAD_ARGUMENT", cause);
  }
  if (breaks.length < 2) throw refusalAt(given.source, "BAD_ARGUMENT", "cut() needs at least two breaks");
  return breaks;
}

/** As R's help page says: pieces of equal length, the outer limits moved away by 0.1% of the range. */
function equalBreaks({ inCohort, groups }: Invocation, given: Value): Float64Array {
  const count = Math.trunc(singleNumber(given));
  if (count < 2 || count > MAX_INTERVALS || groups) {
    const cause = groups
      ? "Within groups, cut() needs its breaks listed"
      : `One number as breaks is a count of intervals, from 2 to ${MAX_INTERVALS}`;
    throw refusalAt(given.source, "BAD_ARGUMENT", cause, "To cut at a value, write c(-Inf, 65, Inf).");
  }
  const x = inCohort("x");
  let [lowest, highest] = [Infinity, -Infinity];
  for (const value of numbersOf(x)) {
    if (value < lowest) lowest = value;
    if (value > highest) highest = value;
  }
  if (!Number.isFinite(highest - lowest)) {
    throw refusalAt(x.source, "BAD_VALUE", `${printBriefly(x.source)} has no finite range for cut() to divide`);
  }
  const margin = (highest - lowest || Math.abs(lowest) || 1) / 1000;
  const [from, to] = highest > lowest ? [lowest, highest] : [lowest - margin, highest + margin];
  const breaks = Float64Array.from({ length: count + 1 }, (_, i) => from + i * ((to - from) / count));
  breaks[0] = lowest - margin;
  breaks[count] = highest + margin;
  return breaks;
}

function findIntervals(values: Float64Array, { breaks, right, includeLowest }: Intervals): Int32Array {
  const last = breaks.length - 1;
  const leftOut = includeLowest ? Number.NaN : breaks[right ? 0 : last];
  const codes = new Int32Array(values.length).fill(MISSING_CODE);
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (!(value >= breaks[0] && value <= breaks[last]) || value === leftOut) continue;
    let low = 0;
    let high = last;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (right ? value > breaks[middle] : value >= breaks[middle]) low = middle;
      else high = middle;
    }
    codes[row] = low;
  }
  return codes;
}

function givenLabels(labels: Value, { breaks }: Intervals): string[] {
  const names = labelsOf(labels);
  if (names.length === breaks.length - 1 && names.length === columnLength(labels.column)) return names;
  const cause = `cut() needs a label for each of ${breaks.length - 1} intervals, but has ${names.length}`;
  throw refusalAt(labels.source, "BAD_ARGUMENT", cause);
}

/** Such as (40,60], with more digits than asked for if the breaks would look alike. */
function intervalLabels({ breaks, right, includeLowest }: Intervals, wantedDigits: number): string[] {
  const count = breaks.length - 1;
  const fewest = Math.min(Math.max(Math.trunc(wantedDigits), 1), 22);
  for (let digits = fewest; digits <= Math.max(fewest, 12); digits++) {
    const ends = Array.from(breaks, (value) => formatGeneral(value, digits));
    // R pads the two infinities to the same width.
    if (ends[0] === "-Inf" && ends[count] === "Inf") ends[count] = " Inf";
    if (ends.some((end, i) => end === ends[i - 1])) continue;
    return Array.from({ length: count }, (_, i) => {
      const opening = !right || (includeLowest && i === 0) ? "[" : "(";
      const closing = right || (includeLowest && i === count - 1) ? "]" : ")";
      return `${opening}${ends[i]},${ends[i + 1]}${closing}`;
    });
  }
  return Array.from({ length: count }, (_, i) => `Range_${i + 1}`);
}
