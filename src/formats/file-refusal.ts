import { type FileProblem, Refusal } from "../compute/refusal.js";

/** A refusal carries no more problems than this, so a reader need not collect more than one beyond it. */
export const MAX_PROBLEMS = 100;
const PROBLEMS_IN_MESSAGE = 5;
const LONGEST_QUOTATION = 60;

/** Refuses a file whole. The message gives the first few problems, one a line. */
export function fileRefusal(problems: FileProblem[]): Refusal {
  const lines = problems.slice(0, PROBLEMS_IN_MESSAGE).map(describeProblem);
  if (problems.length > MAX_PROBLEMS) lines.push(`… and more: over ${MAX_PROBLEMS} problems in all.`);
  else if (problems.length > lines.length) lines.push(`… and ${problems.length - lines.length} more.`);
  return new Refusal("BAD_FILE", lines.join("\n"), { problems: problems.slice(0, MAX_PROBLEMS) });
}

/** Refuses a file for one fault. */
export function faultyFile(cause: string, row?: number): Refusal {
  return fileRefusal([row === undefined ? { cause } : { row, cause }]);
}

/** A user's text within a message: in quotes, on one line, and cut if long. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > LONGEST_QUOTATION ? `${text.slice(0, LONGEST_QUOTATION)}…` : text);
}

function describeProblem({ file, row, column, cause }: FileProblem): string {
  const place = [file, row !== undefined && `row ${row}`, column !== undefined && `column ${quoted(column)}`]
    .filter(Boolean)
    .join(", ");
  if (place === "") return cause;
  return `${file ? place : place[0].toUpperCase() + place.slice(1)}: ${cause}`;
}
