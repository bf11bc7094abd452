import type { Column } from "../../compute/column.js";
import type { FileProblem } from "../../compute/refusal.js";
import { MAX_PROBLEMS, quoted } from "../file-refusal.js";
import type { CellColumn } from "./cell-table.js";
import type { Survey } from "./survey-column.js";
import type { KnownColumn } from "./table.js";

/** One column on its way from cells to a type, with what has been found to say about it. */
export class ColumnReading {
  readonly problems: FileProblem[] = [];
  readonly notices: string[] = [];

  constructor(
    readonly source: CellColumn,
    readonly rowNumbers: Int32Array,
    readonly survey: Survey,
    readonly isMissing: (cell: string) => boolean,
    readonly statedType?: Column["type"],
    readonly known?: KnownColumn,
  ) {}

  /** Reports a fault of the cell at `position`, or of the whole column. */
  refuse(cause: string, position?: number): void {
    if (this.problems.length > MAX_PROBLEMS) return;
    const column = this.source.name;
    this.problems.push(position === undefined ? { column, cause } : { row: this.rowNumbers[position], column, cause });
  }

  /** Reports a cell that is not of the column's type, with why that type was expected and the way out. */
  refuseCell(cell: string, position: number, expected: string): void {
    const fault = `${quoted(cell)} is not ${expected}`;
    const remedy = "Correct it, or name it with --missing";
    if (this.known) this.refuse(`${fault}, as this variable is in the study. ${remedy}.`, position);
    else if (this.statedType) this.refuse(`${fault}, which --type asks for. ${remedy}.`, position);
    else
      this.refuse(`${fault}, unlike most of the column. ${remedy}, or give ${this.typeOption("category")}.`, position);
  }

  notice(text: string): void {
    this.notices.push(`Column ${quoted(this.source.name)}: ${text}`);
  }

  /** `"007" in row 12`. */
  cite(position: number): string {
    return `${quoted(this.source.cells()[position])} in row ${this.rowNumbers[position]}`;
  }

  /** The option as it would be typed. */
  typeOption(type: Column["type"]): string {
    const argument = `${this.source.name}=${type}`;
    return `--type ${/^[\p{L}\d_.=-]+$/u.test(argument) ? argument : JSON.stringify(argument)}`;
  }
}
