/** docs/errors.md explains each. */
export type WarningCode =
  "ALIASED" | "INFINITE_ESTIMATE" | "NOT_CONVERGED" | "FEW_EVENTS" | "NO_DISCORDANT_PAIRS" | "UNDEFINED_VALUES";

/** A reason to doubt a result that could still be given. */
export interface Warning {
  code: WarningCode;
  message: string;
}
