import type { BinaryOperator, Call, Expression, Name } from "./syntax.js";

export function childrenOf(node: Expression): Expression[] {
  switch (node.kind) {
    case "parentheses":
      return [node.inner];
    case "unary":
      return [node.operand];
    case "binary":
      return [node.left, node.right];
    case "call":
      return node.arguments.map((argument) => argument.value);
    default:
      return [];
  }
}

export function mapChildren(node: Expression, map: (child: Expression) => Expression): Expression {
  switch (node.kind) {
    case "parentheses":
      return { ...node, inner: map(node.inner) };
    case "unary":
      return { ...node, operand: map(node.operand) };
    case "binary":
      return { ...node, left: map(node.left), right: map(node.right) };
    case "call":
      return { ...node, arguments: node.arguments.map((argument) => ({ ...argument, value: map(argument.value) })) };
    default:
      return node;
  }
}

export function withoutParentheses(node: Expression): Expression {
  return node.kind === "parentheses" ? withoutParentheses(node.inner) : node;
}

// Nodes that a program builds are nowhere in a user's text, so their position is 0.

export function nameNode(name: string): Name {
  return { kind: "name", name, position: 0 };
}

export function literalNode(value: number | string | boolean): Expression {
  if (typeof value === "string") return { kind: "text", value, position: 0 };
  if (typeof value === "boolean") return { kind: "logical", value, position: 0 };
  if (value < 0) return { kind: "unary", operator: "-", operand: literalNode(-value), position: 0 };
  return { kind: "number", value, position: 0 };
}

export function binaryNode(operator: BinaryOperator, left: Expression, right: Expression): Expression {
  return { kind: "binary", operator, left, right, position: 0 };
}

export function callNode(name: string, values: Expression[], named: Record<string, Expression> = {}): Call {
  const namedArguments = Object.entries(named).map(([name, value]) => ({ name, value }));
  return { kind: "call", name, arguments: [...values.map((value) => ({ value })), ...namedArguments], position: 0 };
}
