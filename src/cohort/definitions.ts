import { allRows, type Column, isCoded } from "../compute/column.js";
import { Refusal } from "../compute/refusal.js";
import { newVariable, type VariableRow, writeSubgroup, writeVariables } from "../db/definitions.js";
import { type Change, commitRevision, type Draft } from "../db/revisions.js";
import { isStorable } from "../db/statements.js";
import { asCondition, asFactor } from "../language/coerce.js";
import { allOf } from "../language/conditions.js";
import { printExpression } from "../language/print.js";
import type { Call, Expression } from "../language/syntax.js";
import { cacheKey } from "./engine/cache-key.js";
import type { Scope } from "./engine/engine.js";
import { reachedNodes } from "./rows/derived.js";
import { PatientRows } from "./rows/patient-rows.js";
import { evaluateOn } from "./rows/row-source.js";
import { requireStudy, type Study } from "./study.js";

const LONGEST_NAME = 200;

interface Target {
  study: string;
  author: string;
}

/** Gives the study as it then stands. Saving under a name in use supersedes that subgroup. */
export function saveSubgroup(scope: Scope, target: Target, name: string, conditions: Expression[]): Promise<Study> {
  checkText("A subgroup's name", name);
  if (conditions.length === 0) throw new Refusal("BAD_ARGUMENT", "A subgroup needs `where` or `filter`.");
  const expression = allOf(conditions);
  const condition = printExpression(expression);
  return define(scope, target, async (study) => {
    asCondition(await rehearse(scope, study, expression), expression);
    const saved = study.subgroups.get(name);
    return async (draft) => {
      if (saved && printExpression(saved) === condition) return { summary: null };
      await writeSubgroup(draft, { name, condition });
      return { summary: `Saved the subgroup ${name}` };
    };
  });
}

export interface VariableDefinition {
  name: string;
  expression: Expression;
  unit?: string | null;
  label?: string | null;
}

/** Gives the study as it then stands. A derived variable can be defined again; an imported one cannot. */
export function defineVariable(scope: Scope, target: Target, definition: VariableDefinition): Promise<Study> {
  const { name, expression, unit = null, label = null } = definition;
  checkText("A variable's name", name);
  if (unit !== null) checkText("A unit", unit);
  if (label !== null) checkText("A label", label);
  return define(scope, target, async (study) => {
    const before = study.variables.get(name);
    if (before?.expression === null) {
      throw new Refusal("CONFLICT", `\`${name}\` is an imported variable. Give the derived one another name.`);
    }
    const changed = { ...study, derived: new Map(study.derived).set(name, expression) };
    if (reachedNodes(changed, expression).some((node) => node.kind === "name" && node.name === name)) {
      throw new Refusal("CONFLICT", `\`${name}\` would be defined in terms of itself.`);
    }
    const { type } = await rehearse(scope, changed, expression);
    await checkDependants(scope, changed, name);
    const text = printExpression(expression);
    return async (draft) => {
      if (before?.expression === text && before.unit === unit && before.label === label) return { summary: null };
      const variable = newVariable(name, type, before?.position ?? study.variables.size, draft.revision);
      await writeVariables(draft, [{ ...variable, expression: text, unit, label }]);
      return { summary: `Defined the variable ${name}` };
    };
  });
}

/** A category's levels. Those of a derived one are known only by evaluating it. */
export async function levelsOf(scope: Scope, study: Study, variable: VariableRow): Promise<string[] | null> {
  if (variable.type !== "category") return null;
  const source = new PatientRows(scope.engine, study);
  const column = await source.column(
    { kind: "name", name: variable.name, position: 1 },
    allRows(source.size),
    scope.signal,
  );
  if (!isCoded(column)) return null;
  return variable.expression || variable.levelsDeclared ? column.levels : asFactor(column).levels;
}

/** Checks outside the transaction, where reading holds no writer up, and starts over if the study has moved on. */
async function define(
  { engine, signal }: Scope,
  target: Target,
  check: (study: Study) => Promise<(draft: Draft) => Promise<Change>>,
): Promise<Study> {
  for (;;) {
    const study = await requireStudy(engine, target.study, signal);
    const write = await check(study);
    const outcome = await commitRevision(engine.database, target, async (draft) =>
      draft.previousRevision === study.revision
        ? { ...(await write(draft)), stale: false }
        : { summary: null, stale: true },
    );
    if (!outcome.stale) return requireStudy(engine, target.study, signal, outcome.revision);
  }
}

async function checkDependants(scope: Scope, study: Study, name: string): Promise<void> {
  const uses = (expression: Expression): boolean =>
    reachedNodes(study, expression).some((node) => node.kind === "name" && node.name === name);
  const guard = (dependant: string, check: Promise<unknown>): Promise<unknown> =>
    check.catch((error) => {
      if (!(error instanceof Refusal)) throw error;
      throw new Refusal("CONFLICT", `This definition of \`${name}\` would break ${dependant}: ${error.message}`);
    });
  for (const [other, expression] of study.derived) {
    if (!uses(expression)) continue;
    const keepsType = rehearse(scope, study, expression).then(({ type }) => {
      if (type !== study.variables.get(other)?.type) throw new Refusal("TYPE_MISMATCH", "Its type would change.");
    });
    await guard(`the variable \`${other}\``, keepsType);
  }
  for (const [subgroup, expression] of study.subgroups) {
    if (!uses(expression)) continue;
    const isCondition = rehearse(scope, study, expression).then((column) => asCondition(column, expression));
    await guard(`the subgroup '${subgroup}'`, isCondition);
  }
}

/**
 * Evaluates an expression to learn its type and its faults, with stand-ins for the indices. Only if those fail it in a
 * way that the real values might not, such as by lacking a level, are the real ones computed.
 */
async function rehearse({ engine, signal }: Scope, study: Study, expression: Expression): Promise<Column> {
  const choice = { rows: allRows(study.patientCount) };
  // These definitions are not yet the revision's, so nothing may be cached under its key.
  const key = cacheKey(study.revision, study.derived);
  try {
    return await evaluateOn(new RehearsalRows(engine, study, `stand-ins ${key}`), expression, choice, signal);
  } catch (error) {
    if (!(error instanceof Refusal) || ["UNKNOWN_NAME", "TYPE_MISMATCH"].includes(error.code)) throw error;
    return evaluateOn(new PatientRows(engine, study, key), expression, choice, signal);
  }
}

class RehearsalRows extends PatientRows {
  /** Distinct stand-in values, since something like cut(x, quantile(x, …)) refuses a column that is all missing. */
  protected override async index(node: Call, _wanted: Int32Array, signal: AbortSignal): Promise<Column> {
    const column = await super.index(node, new Int32Array(0), signal);
    if (column.type !== "number") return column;
    return { type: "number", values: Float64Array.from(allRows(this.size), (row) => row + 1.5) };
  }
}

function checkText(what: string, text: string): void {
  if (text !== "" && text === text.trim() && text.length <= LONGEST_NAME && isStorable(text)) return;
  throw new Refusal("BAD_ARGUMENT", `${what} must be 1 to ${LONGEST_NAME} characters, with no space at either end.`);
}
