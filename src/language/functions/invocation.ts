import type { Call } from "../syntax.js";
import type { Computed, Value } from "../value.js";

/** The rows of each group, one group after another: group g has `rows[starts[g]]` up to `rows[starts[g + 1]]`. */
export interface Groups {
  rows: Int32Array;
  starts: Int32Array;
  /** Turns a column with a value for each group into one for each row at hand. */
  spread(values: Float64Array): Float64Array;
}

/** What a built-in function is given. An argument is evaluated when it is first asked for. */
export interface Invocation {
  call: Call;
  required(parameter: string): Value;
  optional(parameter: string): Value | undefined;
  rest(): Value[];
  /** The argument on the rows that summaries are taken over. For new rows, those are the fitted cohort's. */
  inCohort(parameter: string): Value;
  /** Present if summaries are taken within groups. */
  groups?: Groups;
}

export type BuiltInFunction = (invocation: Invocation) => Computed;
