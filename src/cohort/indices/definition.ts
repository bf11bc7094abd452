import type { Measured } from "../../compute/measured.js";
import type { RecordingRow } from "../../db/recordings.js";
import type { Arguments, Parameters } from "./parameters.js";
import type { Recipe } from "./recipe.js";
import type { Traits } from "./traits.js";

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
  resolve(args: Arguments, recording: RecordingRow): Resolved | { missingBecause: string };
}

export interface Resolved {
  args: Arguments;
  /** Added to the index's version: that of the steps which only this kind of recording needs. */
  stepsVersion?: number;
}

/** Something derived from one recording: the single source of its GraphQL field and its docs. */
export interface RecordingFunction {
  name: string;
  family: IndexFamily;
  description: string;
  /** Its own, without the family's. */
  parameters: Parameters;
  /** Refuses arguments that contradict each other. */
  check?(args: Arguments): void;
}

/** A value that is also a function in expressions. */
export interface IndexHeading extends RecordingFunction {
  /** Null for a pure number. */
  unit: string | null;
  /** Raise it with any change that could alter a value: stored values of other versions are not used. */
  version: number;
  /** Its value is 1 for TRUE and 0 for FALSE. */
  logical?: boolean;
  /** It is a category, whose value is a position among these, counted from 1. */
  levels?: string[];
}

/** Computed on a worker from the recording alone, and stored. */
export interface StoredIndex extends IndexHeading, Recipe<Measured> {}

/** Worked out, whenever it is asked for, from stored indices and from what is known of the patient. */
export interface FinishedIndex extends IndexHeading {
  /** Each is also a parameter, which takes a manual measurement in its place. */
  inputs: Record<string, IndexInput>;
  finish(inputs: Record<string, Measured>, args: Arguments, patient: Traits, isManual: boolean): Measured;
}

export interface IndexInput {
  index: StoredIndex;
  /** Its other arguments are the finished index's of the same names. */
  args?: Arguments;
  /** Of the parameter that takes it as a manual measurement. */
  description: string;
  /** Manual measurements may leave it out, since only some patients need it. */
  optional?: boolean;
}

export type IndexDefinition = StoredIndex | FinishedIndex;

/** Data to draw. It is cached in memory only. */
export interface PlotDefinition extends RecordingFunction, Recipe<unknown> {
  /** The GraphQL type of its result. */
  returns: string;
}
