import { faultyFile, quoted } from "../../file-refusal.js";
import { type DecimalMark, numeralKind, parseNumeral } from "../../text/numerals.js";

/** Reads cells as they come. The first mark seen is the decimal mark, and a cell with the other is no number. */
export class NumberReader {
  private mark?: DecimalMark;
  private isMarkSure = false;
  private hasHundreds = false;
  private doubtful?: { cell: string; row: number };

  /** NaN for what is no number. */
  read(cell: string, row: number): number {
    if (!this.isMarkSure) this.survey(cell, row);
    return cell.includes(this.mark === "," ? "." : ",") ? Number.NaN : parseNumeral(cell, this.mark ?? ".");
  }

  /** Among whole numbers such as 491, and with no other decimals, 1,262 is more likely over a thousand. */
  refuseDoubt(): void {
    if (this.isMarkSure || !this.hasHundreds || !this.doubtful) return;
    const { cell, row } = this.doubtful;
    throw faultyFile(`${quoted(cell)} may be a decimal or thousands. Save the file with no thousands separators.`, row);
  }

  private survey(cell: string, row: number): void {
    const kind = numeralKind(cell);
    if (kind === "any") this.hasHundreds ||= /\d{3}/.test(cell);
    if (kind === "any" || kind === undefined) return;
    this.mark ??= cell.includes(",") ? "," : ".";
    if (kind === "ambiguous") this.doubtful ??= { cell, row };
    else this.isMarkSure = true;
  }
}

/** 1.1 µV is the same number as 0.0011 mV, which 1.1 / 1000 is not. */
export function inMillivolts(value: number, unitsPerMv: number): number {
  const whole = Math.round(value * 1e9);
  return whole / 1e9 === value ? whole / (1e9 * unitsPerMv) : value / unitsPerMv;
}
