import { readFile } from "node:fs/promises";
import { Command, Option } from "commander";
import type { PatientImportReport } from "../ingest/import-patients.js";
import type { RecordingImportReport } from "../ingest/import-recordings.js";
import type { Options } from "./client.js";
import { type Target, withClient, withTargetOptions } from "./connect.js";
import { formBody } from "./form.js";
import { describePatientImport, describeRecordingImport } from "./import-report.js";
import { showProgress } from "./progress.js";
import { findRecordingFiles, readRecordingFiles } from "./recording-files.js";

type Flags = Target & Options & { study: string };

const RECORDING_EXAMPLES = `
Examples:
  cohortql import recordings rr/ --study ablation --manifest rr/manifest.csv
  cohortql import recordings ecgs/ --study ablation
  cohortql import recordings 017.csv --study ablation --sampling-rate 500 --unit uV`;

export function importCommand(): Command {
  const append = (value: string, earlier: string[] = []): string[] => [...earlier, value];

  const patients = importOf("patients", "Import a table with a row for each patient.")
    .argument("<file>", "delimited text, such as CSV")
    .option("--id <column>", "the column of identifiers (default: patients are numbered by row)")
    .option("--separator <character>", "between cells (default: inferred)")
    .addOption(new Option("--decimal-mark <mark>", "default: inferred").choices([".", ","]))
    .addOption(new Option("--date-order <order>", "default: inferred").choices(["DMY", "MDY", "YMD"]))
    .option("--missing <code>", "a further code for a missing value, such as -99; repeatable", append)
    .option("--type <column=type>", "number, category, logical, date or text, over inference; repeatable", append)
    .addHelpText("after", "\nExample:\n  cohortql import patients patients.csv --study ablation --id id")
    .action(importPatients);

  const recordings = importOf(
    "recordings",
    "Import ECGs (WFDB, EDF, CSV) or R-R series (text, CSV, Polar .hrm, WFDB annotations).",
  )
    .argument("[paths...]", "files or folders; without a manifest, a file's name is its patient and label")
    .option("--manifest <csv>", "columns file and patient, and optionally visit, label, min_rr and max_rr")
    .option("--label <text>", "for recordings that no manifest labels (default: the file's name)")
    .option("--annotator <extension>", "read WFDB records as R-R series, from annotation files with this extension")
    .option("--sampling-rate <hertz>", "read text files as ECGs with this many rows a second")
    .option("--leads <names>", "the columns of an ECG in text with no header, such as I,II,V1")
    .option("--unit <unit>", "of a text file's values: ms or s for R-R (default: inferred); mV, uV or V for an ECG")
    .addOption(
      new Option("--series <kind>", "intervals, or beat times (default: inferred)").choices(["intervals", "times"]),
    )
    .option("--column <name>", "the column to read, in a file with several")
    .option("--skip-faulty", "import the sound files although others fail")
    .addHelpText("after", RECORDING_EXAMPLES)
    .action(importRecordings);

  return new Command("import").description("Import files into a study.").addCommand(patients).addCommand(recordings);
}

function importOf(what: string, description: string): Command {
  const command = new Command(what).description(description);
  return withTargetOptions(command.requiredOption("--study <key>", "the study, which is made if it is new"))
    .option("--name <text>", "a new study's name, for display (default: its key)")
    .option("--encoding <name>", "such as windows-1250 (default: inferred)");
}

async function importPatients(file: string, { url, data, study, ...options }: Flags): Promise<void> {
  const body = { type: "application/octet-stream", chunks: [await readFile(file)] };
  await withClient(
    { url, data },
    async (client) => {
      const report = await client.import<PatientImportReport>(study, "patients", options, body).catch((error) => {
        throw new Error(`${file} was not imported.\n${error.message}`);
      });
      console.log(describePatientImport(report));
    },
    { mayCreate: true },
  );
}

async function importRecordings(
  paths: string[],
  flags: Flags & { manifest?: string; annotator?: string },
): Promise<void> {
  const { url, data, study, manifest, ...options } = flags;
  const found = await findRecordingFiles(paths, manifest, options.annotator);
  await withClient(
    { url, data },
    async (client) => {
      const body = formBody(readRecordingFiles(found, showProgress("Sending")));
      const report = await client.import<RecordingImportReport>(
        study,
        "recordings",
        options,
        body,
        showProgress("Reading"),
      );
      console.log(describeRecordingImport({ ...report, notices: [...found.notices, ...report.notices] }));
    },
    { mayCreate: true },
  );
}
