import type { Column } from "../compute/column.js";
import { traceFaults } from "./faults.js";
import type { Frame } from "./frame.js";
import { BUILT_IN_FUNCTIONS } from "./functions/built-in.js";
import type { Groups } from "./functions/invocation.js";
import { didYouMean } from "./nearest.js";
import { arithmetic, sequence, sign } from "./operators/arithmetic.js";
import { compare, isIn } from "./operators/comparison.js";
import { connect, negate } from "./operators/logic.js";
import { referenceKey } from "./references.js";
import { refusalAt } from "./refuse.js";
import { builtInFunctionNames, isBuiltIn, isFunctionName, matchArguments } from "./signatures.js";
import type { BinaryOperator, Call, Expression, Name } from "./syntax.js";
import { type Computed, constantNumbers, expandToRows, type Value } from "./value.js";

/** A value for each row of the frame. A bare name gives the frame's own column. */
export function evaluate(expression: Expression, frame: Frame): Column {
  return expandToRows(evaluateIn(scopeOf(frame), expression), frame.size);
}

/** Where an expression gets its values. */
export interface Scope {
  columnOf(reference: Name | Call): Column;
  /** Where the arguments of summaries are evaluated, if not here. */
  cohort?: Scope;
  groups?: Groups;
  tracesFaults?: boolean;
}

export function scopeOf(frame: Frame): Scope {
  return {
    columnOf(reference) {
      const column = frame.columns.get(referenceKey(reference));
      if (column) return column;
      const [what, known] =
        reference.kind === "call" ? ["function", builtInFunctionNames] : ["variable", frame.columns.keys()];
      throw refusalAt(
        reference,
        "UNKNOWN_NAME",
        `Unknown ${what} ${reference.name}`,
        didYouMean(reference.name, known),
      );
    },
  };
}

export function evaluateIn(scope: Scope, node: Expression): Value {
  switch (node.kind) {
    case "number":
    case "logical":
      return { ...constantNumbers(node.kind, [Number(node.value)]), source: node };
    case "missing":
      return { ...constantNumbers("logical", [Number.NaN]), source: node };
    case "text":
      return { column: { type: "text", codes: Int32Array.of(0), levels: [node.value] }, perRow: false, source: node };
    case "name":
      return readReference(scope, node);
    case "parentheses":
      return evaluateIn(scope, node.inner);
    case "unary": {
      const operand = evaluateIn(scope, node.operand);
      const computed = node.operator === "!" ? negate(operand) : sign(node.operator, operand);
      return { ...computed, source: node, faults: operand.faults };
    }
    case "binary": {
      const left = evaluateIn(scope, node.left);
      const right = evaluateIn(scope, node.right);
      return traced(scope, node.operator, { ...applyOperator(node.operator, left, right), source: node }, [
        left,
        right,
      ]);
    }
    case "call":
      return isBuiltIn(node.name) ? applyFunction(scope, node) : readReference(scope, node);
  }
}

function readReference(scope: Scope, reference: Name | Call): Value {
  const column = scope.columnOf(reference);
  const possibleLevels = column.type === "category" ? column.levels : undefined;
  return { column, perRow: true, source: reference, possibleLevels };
}

function applyOperator(operator: BinaryOperator, left: Value, right: Value): Computed {
  switch (operator) {
    case "&":
    case "|":
      return connect(operator, left, right);
    case "%in%":
      return isIn(left, right);
    case ":":
      return sequence(left, right);
    case "+":
    case "-":
    case "*":
    case "/":
    case "^":
    case "%%":
      return arithmetic(operator, left, right);
    default:
      return compare(operator, left, right);
  }
}

function applyFunction(scope: Scope, call: Call): Value {
  if (!isFunctionName(call.name)) {
    const place = call.name === "Surv" ? "as the outcome" : "as a term";
    throw refusalAt(call, "BAD_FORMULA", `${call.name}() can stand only ${place} of a formula`);
  }
  const { byParameter, rest } = matchArguments(call);
  const operands = new Map<Expression, Value>();
  const operand = (argument: Expression): Value => {
    const value = operands.get(argument) ?? evaluateIn(scope, argument);
    operands.set(argument, value);
    return value;
  };
  const argumentFor = (parameter: string): Expression => {
    const argument = byParameter.get(parameter);
    if (argument === undefined) throw new Error(`The signature of ${call.name}() does not require ${parameter}.`);
    return argument;
  };
  const required = (parameter: string): Value => operand(argumentFor(parameter));
  const computed = BUILT_IN_FUNCTIONS[call.name]({
    call,
    required,
    optional: (parameter) => (byParameter.has(parameter) ? required(parameter) : undefined),
    rest: () => rest.map(operand),
    inCohort: (parameter) => (scope.cohort ? evaluateIn(scope.cohort, argumentFor(parameter)) : required(parameter)),
    groups: scope.groups,
  });
  const inOrder = call.name === "ifelse" ? ["test", "yes", "no"].map(required) : [...operands.values()];
  return traced(scope, call.name, { ...computed, source: call }, inOrder);
}

function traced(scope: Scope, operation: string, result: Value, operands: Value[]): Value {
  return scope.tracesFaults ? { ...result, faults: traceFaults(operation, result, operands) } : result;
}
