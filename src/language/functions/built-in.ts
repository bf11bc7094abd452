import type { FunctionName } from "../signatures.js";
import { ifelse, list, parallelExtreme } from "./choice.js";
import { asDate, asNumeric, isMissing } from "./convert.js";
import { cut } from "./cut.js";
import { factor, relevel } from "./factor.js";
import type { BuiltInFunction } from "./invocation.js";
import { elementary, logarithm, round } from "./math.js";
import { quantile, scale, summary } from "./summaries.js";

export const BUILT_IN_FUNCTIONS: Record<FunctionName, BuiltInFunction> = {
  log: logarithm,
  log2: elementary("log2"),
  log10: elementary("log10"),
  exp: elementary("exp"),
  sqrt: elementary("sqrt"),
  abs: elementary("abs"),
  round,
  floor: elementary("floor"),
  ceiling: elementary("ceiling"),
  pmin: parallelExtreme("min"),
  pmax: parallelExtreme("max"),
  ifelse,
  "is.na": isMissing,
  c: list,
  factor,
  relevel,
  cut,
  "as.numeric": asNumeric,
  "as.Date": asDate,
  I: ({ required }) => required("x"),
  mean: summary("mean"),
  sd: summary("sd"),
  median: summary("median"),
  quantile,
  min: summary("min"),
  max: summary("max"),
  sum: summary("sum"),
  scale,
};
