import { captureRefusal } from "../../compute/refusal.js";
import { parseExpression } from "../../language/parse.js";
import { printExpression } from "../../language/print.js";
import { unicodeEscape } from "../../language/quoted.js";
import { references } from "../../language/references.js";
import type { Expression } from "../../language/syntax.js";
import { literalNode, mapChildren } from "../../language/tree.js";
import { isNamedLikeIdentifier } from "./identifiers.js";

export interface Heading {
  studies: string[];
  revision: number;
  filter: string | undefined;
  /** What a row is, such as "patients". */
  rows: string;
}

/** If columns are `withheld`, so are the values that the filter compares them with. */
export function headingLines(
  { studies, revision, filter, rows }: Heading,
  size: number,
  withheld?: Set<string>,
): string[] {
  const shown = filter !== undefined && withheld ? withoutIdentifiers(filter, withheld) : filter;
  return [
    "An analysis from CohortQL, refitted in R. Run it with Rscript.",
    `${studies.length > 1 ? "Studies" : "Study"}: ${studies.join(", ")}`,
    `Revision: ${revision}`,
    `Filter: ${shown ?? "none"}`,
    `Rows: ${size} (${rows})`,
  ].flatMap(comment);
}

/** Any text as comment lines, out of which no line break in it can lead. */
export function comment(text: string): string[] {
  const visible = text.replace(/[\p{C}\p{Zl}\p{Zp}]/gu, (character) => unicodeEscape(character.codePointAt(0) ?? 0));
  const lines = visible.match(/.{1,200}(?: |$)|.{1,200}/gu) ?? [];
  return lines.map((line, i) => `# ${i > 0 ? "  " : ""}${line.trimEnd()}`);
}

function withoutIdentifiers(filter: string, withheld: Set<string>): string {
  const parsed = captureRefusal(() => parseExpression(filter));
  if (!("value" in parsed)) return "left out, as it may name patients";
  const namesIdentifier = (node: Expression): boolean =>
    references(node).some(({ key }) => withheld.has(key) || isNamedLikeIdentifier(key));
  const redact = (node: Expression): Expression => {
    if (node.kind !== "binary" || !["==", "!=", "%in%", "<", "<=", ">", ">="].includes(node.operator)) {
      return mapChildren(node, redact);
    }
    if (!namesIdentifier(node)) return node;
    return mapChildren(node, (side) => (references(side).length === 0 ? literalNode("...") : redact(side)));
  };
  return namesIdentifier(parsed.value) ? printExpression(redact(parsed.value)) : filter;
}
