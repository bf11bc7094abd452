import type { Measured } from "../../compute/measured.js";
import type { RecordingRow } from "../../db/recordings.js";
import type { Arguments, Parameters } from "./parameters.js";

/** What the indices of one kind of signal have in common. */
export interface IndexFamily {
  /** The GraphQL type that has a field for each of them. */
  typeName: string;
  description: string;
  /** The kinds of recording that can give them. */
  kinds: RecordingRow["kind"][];
  /** Every member takes these after its own. */
  parameters: Parameters;
  /** Refuses arguments that contradict each other. */
  check(name: string, args: Arguments): void;
  /**
   * Fills in what the arguments leave to the recording, such as its beat limits, so that a value depends on just
   * the content and the arguments. Or gives the reason why this recording cannot serve.
   */
  resolve(args: Arguments, recording: RecordingRow): { args: Arguments } | { missingBecause: string };
}

/** Something computed from one recording on a worker: the single source of its GraphQL field and its docs. */
export interface RecordingFunction<Result> {
  name: string;
  family: IndexFamily;
  description: string;
  /** Its own, without the family's. */
  parameters: Parameters;
  /** Refuses arguments that contradict each other. */
  check?(args: Arguments): void;
  /** From the recording's stored bytes and the resolved arguments. */
  compute(content: Uint8Array, args: Arguments): Result;
}

/** A number that is stored once computed, and is also a function in expressions. */
export interface IndexDefinition extends RecordingFunction<Measured> {
  /** Null for a pure number. */
  unit: string | null;
  /** Raise it with any change that could alter a value: stored values of other versions are not used. */
  version: number;
}

/** Data to draw. It is cached in memory only. */
export interface PlotDefinition extends RecordingFunction<unknown> {
  /** The GraphQL type of its result. */
  returns: string;
}
