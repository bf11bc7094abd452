import { allRows, type Column } from "../compute/column.js";
import { Refusal } from "../compute/refusal.js";
import { asFactor } from "../language/coerce.js";
import { printExpression } from "../language/print.js";
import type { Expression } from "../language/syntax.js";
import type { AnalysisDefinition, AnalysisResult } from "./analyses/definition.js";
import { type AnalysisRun, startAnalysis } from "./analyses/run.js";
import { type Condition, conditionsOf, passAll } from "./conditions.js";
import { cacheKey } from "./engine/cache-key.js";
import type { Scope } from "./engine/engine.js";
import { evaluateOn, type RowSource } from "./rows/row-source.js";

const MOST_GROUPS = 10_000;

export interface AttritionStep {
  condition: string | null;
  remaining: number;
}

export interface Group {
  key: string | null;
  cohort: Cohort;
}

/** Some rows of a source, and how they were chosen. */
export class Cohort {
  private constructor(
    readonly scope: Scope,
    readonly source: RowSource,
    /** Differs wherever the rows or their values could. */
    readonly key: string,
    /** Ascending. */
    readonly rows: Int32Array,
    private readonly origin?: { parent: Cohort; conditions: Condition[] },
  ) {}

  static whole(scope: Scope, source: RowSource): Cohort {
    return new Cohort(scope, source, source.key, allRows(source.size));
  }

  /** The text of every condition that led here. */
  get conditions(): string[] {
    const { origin } = this;
    return origin
      ? [...origin.parent.conditions, ...origin.conditions.map(({ text }) => text)]
      : (this.source.conditions ?? []);
  }

  /** The rows that pass all the conditions. A summary in one, such as median(age), goes over this cohort. */
  async narrow(conditions: Condition[]): Promise<Cohort> {
    if (conditions.length === 0) return this;
    const { scope, source } = this;
    const key = cacheKey(this.key, ...conditions.map((condition) => condition.key));
    const rows = await scope.engine.cache.get(key, scope.signal, (signal) => passAll(conditions, this.rows, signal));
    return new Cohort(scope, source, key, rows, { parent: this, conditions });
  }

  subset(expressions: Expression[]): Promise<Cohort> {
    return this.narrow(expressions.flatMap((expression) => conditionsOf(this.source, expression)));
  }

  /** One value a row. */
  evaluate(expression: Expression): Promise<Column> {
    return evaluateOn(this.source, expression, { rows: this.rows }, this.scope.signal);
  }

  /** In level order, and last the rows whose value is missing. */
  async groupBy(by: Expression): Promise<Group[]> {
    const { codes, levels } = asFactor(await this.evaluate(by));
    const name = printExpression(by);
    if (levels.length > MOST_GROUPS) {
      throw new Refusal("LIMIT_EXCEEDED", `\`${name}\` makes ${levels.length} groups; the limit is ${MOST_GROUPS}.`);
    }
    const members = Array.from({ length: levels.length + 1 }, (): number[] => []);
    for (let i = 0; i < codes.length; i++) members.at(codes[i])?.push(this.rows[i]);
    return members.flatMap((list, code) => {
      if (list.length === 0) return [];
      const level = levels.at(code) ?? null;
      const rows = Int32Array.from(list);
      const text = level === null ? `is.na(${name})` : `${name} is ${level}`;
      const condition = { text, key: cacheKey("group", by, level), costly: false, select: async () => rows };
      const origin = { parent: this, conditions: [condition] };
      const key = cacheKey(this.key, condition.key);
      return [{ key: level, cohort: new Cohort(this.scope, this.source, key, rows, origin) }];
    });
  }

  async attrition(): Promise<AttritionStep[]> {
    if (!this.origin) return [{ condition: null, remaining: this.rows.length }];
    const { parent, conditions } = this.origin;
    const steps = await parent.attrition();
    let rows = parent.rows;
    for (const condition of conditions) {
      rows = await condition.select(parent.rows, rows, this.scope.signal);
      steps.push({ condition: condition.text, remaining: rows.length });
    }
    return steps;
  }

  analyse<Args, Data, Result extends AnalysisResult, Parts>(
    analysis: AnalysisDefinition<Args, Data, Result, Parts>,
    args: NoInfer<Args>,
  ): Promise<AnalysisRun<AnalysisDefinition<Args, Data, Result, Parts>>> {
    return startAnalysis(this, analysis, args);
  }
}
