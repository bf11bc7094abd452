import { Refusal } from "../compute/refusal.js";
import { checkSize, MAX_CHARACTERS, MAX_DEPTH, MAX_NESTING } from "./limits.js";
import { BINARY_PRECEDENCE, isComparison, UNARY_PRECEDENCE } from "./precedence.js";
import { printText } from "./print.js";
import { refusalAt } from "./refuse.js";
import type { Argument, BinaryOperator, Expression, Formula } from "./syntax.js";
import { type Token, tokenize } from "./tokenize.js";

export function parseExpression(text: string): Expression {
  const parser = new Parser(text);
  const expression = parser.side();
  parser.expectEnd();
  return expression;
}

export function parseFormula(text: string): Formula {
  const parser = new Parser(text);
  const hint = "A formula is an outcome, a ~ and its terms: y ~ age + sex.";
  if (parser.sees("~")) throw refusalAt(parser.next, "SYNTAX_ERROR", "The outcome is missing", hint);
  const response = parser.side();
  if (parser.next.kind === "end" || parser.sees("=")) {
    throw refusalAt(parser.next, "SYNTAX_ERROR", "Expected ~", hint);
  }
  parser.expect("~");
  const predictors = parser.side();
  parser.expectEnd();
  return { response, predictors };
}

/** Precedence climbing. A node's position is that of its operator, or else of its first character. */
class Parser {
  private readonly tokens: Token[];
  private at = 0;
  private nesting = 0;
  private depth = 0;

  constructor(text: string) {
    if (text.length > MAX_CHARACTERS) {
      const message = `An expression may have ${MAX_CHARACTERS} characters; this one has ${text.length}.`;
      throw new Refusal("LIMIT_EXCEEDED", message);
    }
    this.tokens = tokenize(text);
  }

  get next(): Token {
    return this.tokens[this.at];
  }

  sees(symbol: string): boolean {
    return isSymbol(this.next, symbol);
  }

  expect(symbol: string): void {
    if (!this.accept(symbol)) throw unexpected(this.next, symbol);
  }

  expectEnd(): void {
    if (this.next.kind !== "end") throw unexpected(this.next, "an operator or the end");
  }

  /** A whole expression, or one side of a formula. */
  side(): Expression {
    const expression = this.operation(0);
    checkSize(expression);
    return expression;
  }

  private accept(symbol: string): boolean {
    const seen = this.sees(symbol);
    if (seen) this.at++;
    return seen;
  }

  /** Takes in operators for as long as they bind more tightly than `floor`. */
  private operation(floor: number): Expression {
    if (++this.depth > MAX_DEPTH) {
      throw refusalAt(this.next, "LIMIT_EXCEEDED", `A chain may have ${MAX_DEPTH} operations; this has more`);
    }
    let left = this.operand();
    let compared = false;
    for (let operator = asBinary(this.next); operator; operator = asBinary(this.next)) {
      const precedence = BINARY_PRECEDENCE[operator];
      if (precedence <= floor) break;
      if (compared && isComparison(operator)) {
        throw refusalAt(this.next, "SYNTAX_ERROR", "Comparisons cannot be chained", "Write a < x & x < b.");
      }
      compared = isComparison(operator);
      const { position } = this.tokens[this.at++];
      const right = this.operation(operator === "^" ? precedence - 1 : precedence);
      left = { kind: "binary", operator, left, right, position };
    }
    this.depth--;
    return left;
  }

  private operand(): Expression {
    const token = this.tokens[this.at++];
    const { kind, text, position } = token;
    if (kind === "number") return { kind, value: Number(text.replace(/L$/, "")), position };
    if (kind === "text") return { kind, value: text, position };
    if (kind === "word" || kind === "name") {
      const constant = kind === "word" ? asConstant(token) : undefined;
      if (constant) return constant;
      if (!this.accept("(")) return { kind: "name", name: text, position };
      return { kind: "call", name: text, arguments: this.bracketed(token, () => this.arguments()), position };
    }
    if (text === "(") return { kind: "parentheses", inner: this.bracketed(token, () => this.operation(0)), position };
    if (text === "-" || text === "+" || text === "!") {
      return { kind: "unary", operator: text, operand: this.operation(UNARY_PRECEDENCE[text]), position };
    }
    throw unexpected(token, "a value");
  }

  private bracketed<T>(opening: Token, read: () => T): T {
    if (++this.nesting > MAX_NESTING) {
      throw refusalAt(opening, "LIMIT_EXCEEDED", `Brackets may be nested ${MAX_NESTING} deep; these go deeper`);
    }
    const inside = read();
    this.expect(")");
    this.nesting--;
    return inside;
  }

  private arguments(): Argument[] {
    const list: Argument[] = [];
    if (this.sees(")")) return list;
    do {
      const { kind, text } = this.next;
      const isNamed = ["word", "name", "text"].includes(kind) && isSymbol(this.tokens[this.at + 1], "=");
      if (isNamed) this.at += 2;
      const value = this.operation(0);
      list.push(isNamed ? { name: text, value } : { value });
    } while (this.accept(","));
    return list;
  }
}

function isSymbol(token: Token, symbol: string): boolean {
  return token.kind === "symbol" && token.text === symbol;
}

function asBinary({ kind, text }: Token): BinaryOperator | undefined {
  if (kind !== "symbol") return undefined;
  if (text === "**") return "^";
  return text in BINARY_PRECEDENCE ? (text as BinaryOperator) : undefined;
}

function asConstant({ text, position }: Token): Expression | undefined {
  if (text === "TRUE" || text === "FALSE") return { kind: "logical", value: text === "TRUE", position };
  if (text === "Inf") return { kind: "number", value: Infinity, position };
  if (/^(NA|NaN|NA_(real|integer|character)_)$/.test(text)) return { kind: "missing", position };
  if (text === "NULL") throw refusalAt({ position }, "SYNTAX_ERROR", "Unexpected NULL", "A missing value is NA.");
  return undefined;
}

const WORD_HINTS = new Map([
  ["and", "Write & for 'and'."],
  ["or", "Write | for 'or'."],
  ["not", "Write ! for 'not'."],
  ["in", "Write x %in% c('a', 'b')."],
  ["is", "Write == to compare, and is.na(x) for a missing value."],
]);

function unexpected(token: Token, expected: string): Refusal {
  const found = token.kind === "end" ? "the end" : token.kind === "text" ? printText(token.text) : token.text;
  return refusalAt(token, "SYNTAX_ERROR", `Expected ${expected} but found ${found}`, hintFor(token));
}

function hintFor(token: Token): string | undefined {
  if (isSymbol(token, "=")) return "Write == to compare.";
  if (isSymbol(token, "~")) return "Only a formula has a ~, and just one.";
  if (token.kind !== "word") return undefined;
  return WORD_HINTS.get(token.text.toLowerCase()) ?? "Put a name with spaces or a leading digit in backticks.";
}
