import { calculate } from "../operators/arithmetic.js";
import { type Computed, commonShape, numbersOf, strideOf } from "../value.js";
import type { BuiltInFunction, Invocation } from "./invocation.js";

type Elementary = "log" | "log2" | "log10" | "exp" | "sqrt" | "abs" | "floor" | "ceiling";

export function elementary(name: Elementary): BuiltInFunction {
  return ({ required }) => {
    const x = required("x");
    return { column: { type: "number", values: applyElementary(name, numbersOf(x)) }, perRow: x.perRow };
  };
}

export function logarithm(invocation: Invocation): Computed {
  const x = invocation.required("x");
  const base = invocation.optional("base");
  if (base === undefined) return elementary("log")(invocation);
  const { length, perRow } = commonShape([x, base]);
  const bases = numbersOf(base);
  // A quotient of logarithms would make log(1000, 10) fall short of 3.
  const exact =
    base.perRow || bases.length > 1 ? undefined : bases[0] === 10 ? "log10" : bases[0] === 2 ? "log2" : undefined;
  const values = exact
    ? applyElementary(exact, numbersOf(x))
    : calculate("/", applyElementary("log", numbersOf(x)), applyElementary("log", bases), length);
  return { column: { type: "number", values }, perRow };
}

export function round({ required, optional }: Invocation): Computed {
  const x = required("x");
  const digits = optional("digits");
  const { length, perRow } = commonShape(digits ? [x, digits] : [x]);
  const numbers = numbersOf(x);
  const places = digits ? numbersOf(digits) : Float64Array.of(0);
  const values = new Float64Array(length);
  for (let i = 0; i < length; i++) {
    values[i] = roundHalfEven(numbers[i * strideOf(numbers)], Math.floor(places[i * strideOf(places)] + 0.5));
  }
  return { column: { type: "number", values }, perRow };
}

const POWERS_OF_TEN = Float64Array.from({ length: 309 }, (_, exponent) => Number(`1e${exponent}`));

/**
 * The rule of R 4 (its help page `Round`): of the two numbers with so many decimals on either side, the nearer as
 * measured in doubles, or in a tie the even one. A number that has no such digit among its 15 is left as it is.
 */
function roundHalfEven(value: number, digits: number): number {
  if (Number.isNaN(digits)) return Number.NaN;
  if (!Number.isFinite(value) || digits > 308) return value;
  if (digits < -308) return 0;
  const magnitude = Math.abs(value);
  const scale = digits < 0 ? 1 / POWERS_OF_TEN[-digits] : POWERS_OF_TEN[digits];
  const scaled = magnitude * scale;
  if (digits !== 0 && scaled > 1e14 && digits + (Math.floor(Math.log2(magnitude)) + 0.5) * Math.log10(2) > 15)
    return value;
  const below = Math.floor(scaled) / scale;
  const above = Math.ceil(scaled) / scale;
  const excess = magnitude - below - (above - magnitude);
  return Math.sign(value) * (excess < 0 || (excess === 0 && Math.floor(scaled) % 2 === 0) ? below : above);
}

/** One loop a function, so that each is compiled with its function inlined. */
function applyElementary(name: Elementary, x: Float64Array): Float64Array {
  const { length } = x;
  const y = new Float64Array(length);
  if (name === "log") for (let i = 0; i < length; i++) y[i] = Math.log(x[i]);
  if (name === "log2") for (let i = 0; i < length; i++) y[i] = Math.log2(x[i]);
  if (name === "log10") for (let i = 0; i < length; i++) y[i] = Math.log10(x[i]);
  if (name === "exp") for (let i = 0; i < length; i++) y[i] = Math.exp(x[i]);
  if (name === "sqrt") for (let i = 0; i < length; i++) y[i] = Math.sqrt(x[i]);
  if (name === "abs") for (let i = 0; i < length; i++) y[i] = Math.abs(x[i]);
  if (name === "floor") for (let i = 0; i < length; i++) y[i] = Math.floor(x[i]);
  if (name === "ceiling") for (let i = 0; i < length; i++) y[i] = Math.ceil(x[i]);
  return y;
}
