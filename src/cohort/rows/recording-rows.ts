import { type Column, takeRows } from "../../compute/column.js";
import type { RecordingRow } from "../../db/recordings.js";
import type { Call, Expression, Name } from "../../language/syntax.js";
import type { Engine } from "../engine/engine.js";
import { indexCatalogue } from "../indices/catalogue.js";
import { readIndexCall } from "../indices/request.js";
import type { Study } from "../study.js";
import { derivedColumn, usesIndex } from "./derived.js";
import { firstRecordings, indexColumn, studyRecordings } from "./index-column.js";
import { PatientRows } from "./patient-rows.js";
import { type RowSource, unknownVariable } from "./row-source.js";
import { codeWords } from "./shared-columns.js";

const OWN_VARIABLES = new Map<string, (recordings: RecordingRow[]) => Column>([
  ["label", (recordings) => wordsOf(recordings, "label")],
  ["visit", (recordings) => wordsOf(recordings, "visit")],
  ["kind", (recordings) => wordsOf(recordings, "kind")],
  [
    "durationSeconds",
    (recordings) => ({ type: "number", values: Float64Array.from(recordings, (one) => one.durationSeconds) }),
  ],
]);

function wordsOf(recordings: RecordingRow[], field: "label" | "visit" | "kind"): Column {
  const words = recordings.map((recording) => recording[field]);
  return codeWords("category", words);
}

/** A row for each recording, with its patient's variables beside it. An index reads the row's own recording. */
export class RecordingRows implements RowSource {
  readonly noun = "recordings";
  readonly key: string;
  readonly size: number;
  readonly variableNames: string[];
  private readonly patients: PatientRows;
  readonly patientOf = (row: number): number => this.recordings[row].patient;

  static async load(engine: Engine, study: Study, signal: AbortSignal): Promise<RecordingRows> {
    return new RecordingRows(engine, study, await studyRecordings(engine, study, signal));
  }

  private constructor(
    private readonly engine: Engine,
    readonly study: Study,
    private readonly recordings: RecordingRow[],
  ) {
    this.key = `recordings ${study.revision}`;
    this.size = recordings.length;
    this.patients = new PatientRows(engine, study);
    this.variableNames = [...this.patients.variableNames, ...OWN_VARIABLES.keys()];
  }

  column(node: Name | Call, wanted: Int32Array, signal: AbortSignal): Promise<Column> {
    return node.kind === "name" ? this.variable(node, wanted, signal) : this.index(node, wanted, signal);
  }

  readsRecordings(expression: Expression): boolean {
    return usesIndex(this.study, expression);
  }

  private async variable(node: Name, wanted: Int32Array, signal: AbortSignal): Promise<Column> {
    const { study, patients, recordings } = this;
    if (usesIndex(study, node)) return derivedColumn(this.engine.cache, this, node.name, wanted, signal);
    if (patients.variableNames.includes(node.name)) {
      const owners = Int32Array.from(recordings, (recording) => recording.patient);
      return takeRows(await patients.column(node, new Int32Array(0), signal), owners);
    }
    const own = OWN_VARIABLES.get(node.name);
    if (own) return own(recordings);
    throw unknownVariable(node, this.variableNames, [...indexCatalogue.keys()]);
  }

  private async index(node: Call, wanted: Int32Array, signal: AbortSignal): Promise<Column> {
    const { recordings } = this;
    const call = readIndexCall(node);
    const chooseRecordings = async (): Promise<(row: number) => RecordingRow | undefined> => {
      if (call.label === undefined) {
        return (row) => (call.index.family.kinds.includes(recordings[row].kind) ? recordings[row] : undefined);
      }
      const labelled = firstRecordings(recordings, call);
      return (row) => labelled.get(recordings[row].patient);
    };
    return indexColumn(this.engine, this, call, { wanted, chooseRecordings }, signal);
  }
}
