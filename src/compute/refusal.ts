/** Sent to clients as `extensions.code`; docs/errors.md explains each. */
export type RefusalCode =
  | "SYNTAX_ERROR"
  | "UNKNOWN_NAME"
  | "UNKNOWN_LEVEL"
  | "TYPE_MISMATCH"
  | "BAD_ARGUMENT"
  | "BAD_FORMULA"
  | "BAD_VALUE"
  | "NO_ROWS"
  | "TOO_FEW_ROWS"
  | "NO_EVENTS"
  | "TOO_FEW_GROUPS"
  | "LIMIT_EXCEEDED"
  | "BAD_FILE"
  | "NOT_FOUND"
  | "CONFLICT";

/** One fault in a file. Rows count from 1, as a spreadsheet or an editor shows them. */
export interface FileProblem {
  file?: string;
  row?: number;
  column?: string;
  cause: string;
}

export interface RefusalDetails {
  /** The character at fault in an expression or formula, counted from 1. */
  position?: number;
  /** Rows of the frame that are at fault. The cohort, which knows the patients, adds their names to the message. */
  rows?: number[];
  problems?: FileProblem[];
}

/** A request that cannot be met, with the cause in the user's terms. Any other error is a fault of ours. */
export class Refusal extends Error {
  override readonly name = "Refusal";

  constructor(
    readonly code: RefusalCode,
    message: string,
    readonly details: RefusalDetails = {},
  ) {
    super(message);
  }
}

/** An error thrown across threads loses its class and fields, so a worker returns its refusal as data. */
export type Outcome<T> = { value: T } | { refusal: Pick<Refusal, "code" | "message" | "details"> };

export function captureRefusal<T>(work: () => T): Outcome<T> {
  try {
    return { value: work() };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { refusal: { code: error.code, message: error.message, details: error.details } };
  }
}

export function unwrapOutcome<T>(outcome: Outcome<T>): T {
  if ("value" in outcome) return outcome.value;
  throw new Refusal(outcome.refusal.code, outcome.refusal.message, outcome.refusal.details);
}
