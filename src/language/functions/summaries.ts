import { takeValues } from "../../compute/column.js";
import { mean, standardDeviation, sum } from "../../compute/numeric/moments.js";
import { quantileOfSorted } from "../../compute/numeric/quantile.js";
import { calculate } from "../operators/arithmetic.js";
import { refusalAt } from "../refuse.js";
import {
  type Computed,
  constant,
  constantNumbers,
  daysOf,
  flag,
  numbersOf,
  singleNumber,
  type Value,
} from "../value.js";
import type { BuiltInFunction, Invocation } from "./invocation.js";

/** Of known values, at least one, which it may reorder. */
type Statistic = (values: Float64Array) => number;

const STATISTICS = {
  mean,
  sum,
  sd: standardDeviation,
  median: (values) => quantileOfSorted(values.sort(), 0.5),
  min: (values) => values.reduce((a, b) => Math.min(a, b)),
  max: (values) => values.reduce((a, b) => Math.max(a, b)),
} satisfies Record<string, Statistic>;

export function summary(name: keyof typeof STATISTICS): BuiltInFunction {
  return (invocation) => {
    const x = invocation.inCohort("x");
    const isDate = x.column.type === "date" && name !== "sd" && name !== "sum";
    const values = isDate ? daysOf(x) : numbersOf(x);
    const summarised = summarise(invocation, x, values, STATISTICS[name], name === "sum" ? 0 : Number.NaN);
    return { column: { type: isDate ? "date" : "number", values: summarised }, perRow: isGrouped(invocation, x) };
  };
}

export function quantile(invocation: Invocation): Computed {
  const x = invocation.inCohort("x");
  const probs = constant(invocation.required("probs"));
  const probabilities = numbersOf(probs);
  if (!probabilities.every((p) => p >= 0 && p <= 1)) {
    throw refusalAt(probs.source, "BAD_ARGUMENT", "The probs of quantile() must be from 0 to 1");
  }
  if (isGrouped(invocation, x)) {
    const p = singleNumber(probs);
    const values = summarise(invocation, x, numbersOf(x), (known) => quantileOfSorted(known.sort(), p));
    return { column: { type: "number", values }, perRow: true };
  }
  const sorted = usable(invocation)(numbersOf(x))?.sort() ?? new Float64Array();
  return constantNumbers(
    "number",
    probabilities.map((p) => quantileOfSorted(sorted, p)),
  );
}

/** As in R, `center` and `scale` are each TRUE, FALSE or a number, and the scale is the root mean square about the centre. */
export function scale({ call, required, optional, inCohort, groups }: Invocation): Computed {
  if (groups)
    throw refusalAt(call, "BAD_ARGUMENT", "scale() does not work within groups", "Write (x - mean(x))/sd(x).");
  const x = required("x");
  const known = knownValues(numbersOf(inCohort("x")));
  const centre = chosen(optional("center"), 0, () => mean(known));
  const spread = chosen(optional("scale"), 1, () => {
    const squares = known.map((value) => (value - centre) * (value - centre));
    return Math.sqrt(sum(squares) / Math.max(1, known.length - 1));
  });
  const { length } = numbersOf(x);
  const centred = calculate("-", numbersOf(x), Float64Array.of(centre), length);
  return {
    column: { type: "number", values: calculate("/", centred, Float64Array.of(spread), length) },
    perRow: x.perRow,
  };
}

function chosen(argument: Value | undefined, ifFalse: number, ifTrue: () => number): number {
  if (argument && argument.column.type !== "logical") return singleNumber(argument);
  return flag(argument, true) ? ifTrue() : ifFalse;
}

function isGrouped({ groups }: Invocation, x: Value): boolean {
  return groups !== undefined && x.perRow;
}

function summarise(
  invocation: Invocation,
  x: Value,
  values: Float64Array,
  statistic: Statistic,
  ofNone = Number.NaN,
): Float64Array {
  const keep = usable(invocation);
  const summariseOne = (some: Float64Array): number => {
    const known = keep(some);
    return known === undefined ? Number.NaN : known.length > 0 ? statistic(known) : ofNone;
  };
  const { groups } = invocation;
  if (!groups || !x.perRow) return Float64Array.of(summariseOne(values));
  const { rows, starts } = groups;
  const inGroupOrder = takeValues(values, rows);
  const ofGroup = new Float64Array(starts.length - 1);
  for (let group = 0; group < ofGroup.length; group++) {
    ofGroup[group] = summariseOne(inGroupOrder.subarray(starts[group], starts[group + 1]));
  }
  return groups.spread(ofGroup);
}

/** Missing values are ignored, unless the call says `na.rm = FALSE`: then they leave nothing to summarise. */
function usable({ optional }: Invocation): (values: Float64Array) => Float64Array | undefined {
  const ignoresMissing = flag(optional("na.rm"), true);
  return (values) => {
    const known = knownValues(values);
    return ignoresMissing || known.length === values.length ? known : undefined;
  };
}

function knownValues(values: Float64Array): Float64Array {
  const known = new Float64Array(values.length);
  let count = 0;
  for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) known[count++] = values[i];
  return count === known.length ? known : known.subarray(0, count);
}
