import type { Column } from "../../compute/column.js";

/** A file's table with its columns typed. Plain data, so that a worker can return it. */
export interface Table {
  rowCount: number;
  /** The file's own number for each row, for messages. */
  rowNumbers: Int32Array;
  columns: TableColumn[];
  /** How the file was read, and whatever was changed on the way, such as spellings merged into one level. */
  notices: string[];
}

export interface TableColumn {
  name: string;
  column: Column;
}

/** What a study already holds under a name. The file's cells are read as that, or refused. */
export interface KnownColumn {
  name: string;
  type: Column["type"];
  levels?: string[];
}

export interface TableOptions {
  /** Columns kept exactly as written, less surrounding spaces: identifiers, file names, labels. Only empty is missing. */
  verbatim?: string[];
  /** Names that a format prescribes. The header may spell them in any case, with any spacing. */
  fixedNames?: string[];
  known?: KnownColumn[];
  /** Columns whose type the user states, over inference. */
  types?: { name: string; type: Column["type"] }[];
  encoding?: string;
  separator?: string;
  decimalMark?: "." | ",";
  dateOrder?: "DMY" | "MDY" | "YMD";
  /** Further codes for a missing value, such as `-99`. */
  missing?: string[];
}
