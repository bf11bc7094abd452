export type UnaryOperator = "-" | "+" | "!";
export type BinaryOperator =
  ("+" | "-" | "*" | "/" | "^" | "%%" | "%in%" | ":") | ("<" | "<=" | ">" | ">=" | "==" | "!=" | "&" | "|");

/** Plain data, so that a tree can be sent to a worker. `position` is a character of the source, counted from 1. */
export type Expression = { position: number } & (
  | { kind: "number"; value: number }
  | { kind: "text"; value: string }
  | { kind: "logical"; value: boolean }
  | { kind: "missing" }
  | { kind: "name"; name: string }
  | { kind: "parentheses"; inner: Expression }
  | { kind: "unary"; operator: UnaryOperator; operand: Expression }
  | { kind: "binary"; operator: BinaryOperator; left: Expression; right: Expression }
  | { kind: "call"; name: string; arguments: Argument[] }
);

export type Name = Extract<Expression, { kind: "name" }>;
export type Call = Extract<Expression, { kind: "call" }>;

export interface Argument {
  name?: string;
  value: Expression;
}

export interface Formula {
  response: Expression;
  predictors: Expression;
}
