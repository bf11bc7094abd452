import { Refusal } from "../compute/refusal.js";
import { readSubgroups, readVariables, type VariableRow } from "../db/definitions.js";
import { readLatestRevision, readStudies, type StudyState } from "../db/revisions.js";
import { didYouMean } from "../language/nearest.js";
import { parseExpression } from "../language/parse.js";
import type { Expression } from "../language/syntax.js";
import { asSyntaxTree } from "./engine/cache-key.js";
import type { Engine } from "./engine/engine.js";

/** A study at one revision, with its definitions. It never changes. */
export interface Study extends StudyState {
  variables: Map<string, VariableRow>;
  /** The expressions of the derived variables. */
  derived: Map<string, Expression>;
  subgroups: Map<string, Expression>;
}

export function loadStudy(engine: Engine, state: StudyState, signal: AbortSignal): Promise<Study> {
  return engine.cache.get(`study ${state.revision}`, signal, async () => {
    const [variables, subgroups] = await Promise.all([
      readVariables(engine.orm, state),
      readSubgroups(engine.orm, state),
    ]);
    const parse = (text: string): Expression => asSyntaxTree(parseExpression(text));
    return {
      ...state,
      variables: new Map(variables.map((variable) => [variable.name, variable])),
      derived: new Map(variables.flatMap(({ name, expression }) => (expression ? [[name, parse(expression)]] : []))),
      subgroups: new Map(subgroups.map(({ name, condition }) => [name, parse(condition)])),
    };
  });
}

/** The study as it stood at a revision of the database, or as it stands. */
export async function requireStudy(engine: Engine, key: string, signal: AbortSignal, asOf?: number): Promise<Study> {
  // A revision to come would give another answer later.
  if (asOf !== undefined && asOf > (await readLatestRevision(engine.orm))) {
    throw new Refusal("NOT_FOUND", `There is no revision ${asOf} yet.`);
  }
  const [state] = await readStudies(engine.orm, { keys: [key], asOf });
  if (state) return loadStudy(engine, state, signal);
  const keys = (await readStudies(engine.orm, { asOf })).map((study) => study.key);
  const when = asOf === undefined ? "" : ` at revision ${asOf}`;
  throw new Refusal("NOT_FOUND", `There is no study \`${key}\`${when}.${didYouMean(key, keys)}`);
}
