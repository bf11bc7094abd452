import { counted } from "../compute/counted.js";
import { fileRefusal } from "../formats/file-refusal.js";
import type { PatientImportReport } from "../ingest/import-patients.js";
import type { RecordingImportReport } from "../ingest/import-recordings.js";
import type { ImportReport } from "../ingest/importer.js";

export function describePatientImport(report: PatientImportReport): string {
  const { rows, patientsAdded, variables } = report;
  const byType = [...new Set(variables.map(({ type }) => type))].map((type) => {
    const names = variables.filter((variable) => variable.type === type).map(({ name }) => name);
    return `  ${type}: ${names.join(", ")}`;
  });
  return describe(report, `${counted(rows, "patient")} (${patientsAdded} new)`, byType);
}

export function describeRecordingImport(report: RecordingImportReport): string {
  const { added, updated, unchanged, skipped } = report;
  const what = `${counted(added + updated + unchanged, "recording")} (${added} new, ${updated} updated)`;
  return describe(
    report,
    what,
    skipped.map((problem) => `Skipped ${fileRefusal([problem]).message}`),
  );
}

function describe({ study, revision, changed, notices }: ImportReport, what: string, details: string[]): string {
  const headline = changed
    ? `Imported ${what} into ${study}, as revision ${revision}.`
    : `Nothing changed: ${study} already holds all of this, at revision ${revision}.`;
  return [headline, ...details, ...notices.map((notice) => `Note: ${notice}`)].join("\n");
}
