import { readQuoted } from "./quoted.js";
import { refusalAt } from "./refuse.js";

export interface Token {
  /** A `word` is bare, so it may be a constant such as TRUE; a `name` was in backticks. */
  kind: "number" | "text" | "word" | "name" | "symbol" | "end";
  text: string;
  position: number;
}

const SPACE = /(?:\s+|#[^\n]*)/y;
const PATTERNS = [
  ["number", /(?:0[xX][\da-fA-F]+|(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)L?/y],
  ["word", /[\p{L}.][\p{L}\p{M}\p{Nd}._]*/uy],
  ["symbol", /<<?-|->|&&|\|\||===|!==|=[<>]|<>|[<>=!]=|\*\*|%[^%\s]{0,10}%|./suy],
] as const;

const NO_ASSIGNMENT = "Nothing can be assigned here.";
const TYPOGRAPHIC_QUOTE = "Write text in straight quotes: 'text'.";
const NO_INDEXING = "Name a variable on its own; to choose rows, use a filter or ifelse().";

/** What is usually meant by a symbol that the language lacks. */
const HINTS = new Map([
  ["&&", "Write & for 'and'."],
  ["||", "Write | for 'or'."],
  ["<-", `${NO_ASSIGNMENT} To compare with a negative number, leave a space: x < -1.`],
  ["<<-", NO_ASSIGNMENT],
  ["->", NO_ASSIGNMENT],
  ["===", "Write == to compare."],
  ...["!==", "<>", "≠"].map((symbol) => [symbol, "Write != for 'not equal'."] as const),
  ...["=<", "≤"].map((symbol) => [symbol, "Write <= for 'at most'."] as const),
  ...["=>", "≥"].map((symbol) => [symbol, "Write >= for 'at least'."] as const),
  ...["‘", "’", "“", "”"].map((symbol) => [symbol, TYPOGRAPHIC_QUOTE] as const),
  ...["−", "–"].map((symbol) => [symbol, "Write a minus sign as -."] as const),
  ...["$", "[", "]"].map((symbol) => [symbol, NO_INDEXING] as const),
  ["%", "Write %% for a remainder, and %in% for 'is one of'."],
  ["%/%", "Write floor(a / b)."],
  ["_", "Put a name that starts with _ in backticks."],
]);

const SYMBOLS = new Set("+ - * / ^ ** %% %in% : < <= > >= == != & | ! ( ) , = ~".split(" "));

export function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  let at = 0;
  while (at < source.length) {
    const space = matchAt(SPACE, source, at);
    if (space !== undefined) {
      at += space.length;
    } else if ("'\"`".includes(source[at])) {
      const { text, end } = readQuoted(source, at);
      tokens.push({ kind: source[at] === "`" ? "name" : "text", text, position: at + 1 });
      at = end;
    } else {
      const token = readBare(source, at);
      tokens.push(token);
      at += token.text.length;
    }
  }
  tokens.push({ kind: "end", text: "", position: source.length + 1 });
  return tokens;
}

function readBare(source: string, at: number): Token {
  const token: Token = { kind: "symbol", text: source[at], position: at + 1 };
  for (const [kind, pattern] of PATTERNS) {
    const text = matchAt(pattern, source, at);
    if (text === undefined) continue;
    Object.assign(token, { kind, text });
    break;
  }
  if (token.kind === "symbol" && !SYMBOLS.has(token.text)) {
    throw refusalAt(token, "SYNTAX_ERROR", `Unexpected ${token.text}`, HINTS.get(token.text));
  }
  return token;
}

function matchAt(pattern: RegExp, source: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(source)?.[0];
}
