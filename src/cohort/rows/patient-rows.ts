import type { Column } from "../../compute/column.js";
import { readPatientKeys } from "../../db/patients.js";
import type { RecordingRow } from "../../db/recordings.js";
import type { Call, Expression, Name } from "../../language/syntax.js";
import type { Engine } from "../engine/engine.js";
import { indexCatalogue } from "../indices/catalogue.js";
import { readIndexCall } from "../indices/request.js";
import type { Study } from "../study.js";
import { derivedColumn, usesIndex } from "./derived.js";
import { firstRecordings, indexColumn, studyRecordings } from "./index-column.js";
import { type RowSource, unknownVariable } from "./row-source.js";
import { codeWords } from "./shared-columns.js";
import { storedColumn } from "./stored-column.js";

const BUILT_IN_VARIABLES = ["study", "patient"];

export class PatientRows implements RowSource {
  readonly noun = "patients";
  readonly size: number;
  readonly variableNames: string[];
  readonly patientOf = (row: number): number => row;

  constructor(
    private readonly engine: Engine,
    readonly study: Study,
    readonly key: string = `patients ${study.revision}`,
  ) {
    this.size = study.patientCount;
    this.variableNames = [...study.variables.keys(), ...BUILT_IN_VARIABLES];
  }

  column(node: Name | Call, wanted: Int32Array, signal: AbortSignal): Promise<Column> {
    return node.kind === "name" ? this.variable(node, wanted, signal) : this.index(node, wanted, signal);
  }

  readsRecordings(expression: Expression): boolean {
    return usesIndex(this.study, expression);
  }

  private async variable(node: Name, wanted: Int32Array, signal: AbortSignal): Promise<Column> {
    const { engine, study, size } = this;
    if (study.derived.has(node.name)) return derivedColumn(engine.cache, this, node.name, wanted, signal);
    const variable = study.variables.get(node.name);
    if (variable) return storedColumn(engine, study, variable, signal);
    if (node.name === "study") return { type: "category", levels: [study.key], codes: new Int32Array(size) };
    if (node.name === "patient") {
      return engine.cache.get(`identifiers ${study.studyId} ${size}`, signal, async () =>
        codeWords("text", await readPatientKeys(engine.orm, study)),
      );
    }
    throw unknownVariable(node, this.variableNames, [...indexCatalogue.keys()]);
  }

  protected async index(node: Call, wanted: Int32Array, signal: AbortSignal): Promise<Column> {
    const call = readIndexCall(node);
    const chooseRecordings = async (): Promise<(row: number) => RecordingRow | undefined> => {
      const first = firstRecordings(await studyRecordings(this.engine, this.study, signal), call);
      return (patient) => first.get(patient);
    };
    return indexColumn(this.engine, this, call, { wanted, chooseRecordings }, signal);
  }
}
