import { formatExactly } from "./format-number.js";
import { BINARY_PRECEDENCE, isComparison, UNARY_PRECEDENCE } from "./precedence.js";
import { writeQuoted } from "./quoted.js";
import type { Expression, Formula } from "./syntax.js";

/** How the leaves of a tree are written. */
export interface Spelling {
  name(name: string): string;
  text(text: string): string;
  number(value: number): string;
}

const DEPARSED: Spelling = { name: printName, text: printText, number: formatExactly };

/** As R's `deparse`, which names the terms of a model. Parsing the result gives the same meaning. */
export function printExpression(expression: Expression): string {
  return printWith(DEPARSED, expression);
}

export function printFormula({ response, predictors }: Formula): string {
  return `${printExpression(response)} ~ ${printExpression(predictors)}`;
}

/** For a message, which a long list should not swamp. */
export function printBriefly(expression: Expression): string {
  const text = printExpression(expression);
  return text.length > 120 ? `${text.slice(0, 119)}…` : text;
}

const RESERVED = new Set([
  ..."if else repeat while function for in next break TRUE FALSE NULL Inf NaN NA".split(" "),
  ..."NA_integer_ NA_real_ NA_character_ NA_complex_".split(" "),
]);

export function printName(name: string): string {
  const isPlain = /^(?!\.\d)[\p{L}.][\p{L}\p{Nd}._]*$/u.test(name) && !RESERVED.has(name);
  return isPlain ? name : writeQuoted(name, "`");
}

export function printText(text: string): string {
  return writeQuoted(text, '"');
}

const UNSPACED = new Set(["/", "^", ":", "%%"]);

/**
 * Adds the brackets that a tree built by a program needs. `floor` is the precedence that a binary operator here must
 * exceed, and `following` is that of the next operator, which a looser prefix such as `!` would take in.
 */
export function printWith(spelling: Spelling, node: Expression, floor = 0, following = 0): string {
  switch (node.kind) {
    case "number":
      return spelling.number(node.value);
    case "text":
      return spelling.text(node.value);
    case "logical":
      return node.value ? "TRUE" : "FALSE";
    case "missing":
      return "NA";
    case "name":
      return spelling.name(node.name);
    case "parentheses":
      return `(${printWith(spelling, node.inner)})`;
    case "unary": {
      const precedence = UNARY_PRECEDENCE[node.operator];
      if (precedence < following) return `(${printWith(spelling, node)})`;
      return node.operator + printWith(spelling, node.operand, precedence, following);
    }
    case "binary": {
      const { operator } = node;
      const precedence = BINARY_PRECEDENCE[operator];
      if (precedence <= floor) return `(${printWith(spelling, node)})`;
      const groupsLeft = operator !== "^" && !isComparison(operator);
      const left = printWith(spelling, node.left, groupsLeft ? precedence - 1 : precedence, precedence);
      const right = printWith(spelling, node.right, operator === "^" ? precedence - 1 : precedence, following);
      return UNSPACED.has(operator) ? left + operator + right : `${left} ${operator} ${right}`;
    }
    case "call": {
      const list = node.arguments.map(
        ({ name, value }) => (name ? `${spelling.name(name)} = ` : "") + printWith(spelling, value),
      );
      return `${spelling.name(node.name)}(${list.join(", ")})`;
    }
  }
}
