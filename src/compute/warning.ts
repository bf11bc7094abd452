/** docs/errors.md explains each. */
export type WarningCode =
  | "ALIASED"
  | "INFINITE_ESTIMATE"
  | "NOT_CONVERGED"
  | "FEW_EVENTS"
  | "NO_DISCORDANT_PAIRS"
  | "UNDEFINED_VALUES"
  | "PERFECT_FIT"
  | "SINGULAR_FIT"
  | "FEW_CLUSTERS"
  | "ROWS_IGNORED"
  | "SMALL_EXPECTED_COUNTS"
  | "NO_VARIATION"
  | "GROUP_FAILED"
  | "NOT_ESTIMABLE";

/** A reason to doubt a result that could still be given. */
export interface Warning {
  code: WarningCode;
  message: string;
}
