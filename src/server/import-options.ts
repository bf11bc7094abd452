import { z } from "zod";
import { Refusal } from "../compute/refusal.js";
import type { PatientImportOptions } from "../ingest/import-patients.js";
import type { RecordingImportOptions } from "../ingest/import-recordings.js";

const text = z.string().min(1).optional();
const repeatable = z.preprocess((value) => (value === undefined ? [] : [value].flat()), z.array(z.string()));

const columnType = z
  .string()
  .regex(/^.+=(number|category|logical|date|text)$/s, "expected COLUMN=number, category, logical, date or text")
  .transform((pair) => ({
    name: pair.slice(0, pair.lastIndexOf("=")),
    type: pair.slice(pair.lastIndexOf("=") + 1) as "number" | "category" | "logical" | "date" | "text",
  }));

const studyName = z
  .string()
  .trim()
  .regex(/^\P{Cc}{1,200}$/u, "expected one line of up to 200 characters")
  .optional();

const patientOptions = z.strictObject({
  name: studyName,
  id: text,
  encoding: text,
  separator: text,
  decimalMark: z.enum([".", ","]).optional(),
  dateOrder: z.enum(["DMY", "MDY", "YMD"]).optional(),
  missing: repeatable,
  type: repeatable.pipe(z.array(columnType)),
});

const recordingOptions = z.strictObject({
  name: studyName,
  annotator: z.string().regex(/^\w+$/, "expected an extension without its dot, such as atr").optional(),
  unit: z
    .preprocess((unit) => (unit === "µV" || unit === "μV" ? "uV" : unit), z.enum(["ms", "s", "mV", "uV", "V"]))
    .optional(),
  samplingRate: z.coerce.number("expected samples a second, such as 500").positive().optional(),
  leads: z
    .string()
    .transform((names) => names.split(",").map((name) => name.trim()))
    .optional(),
  series: z.enum(["intervals", "times"]).optional(),
  column: text,
  label: text,
  encoding: text,
  skipFaulty: z.stringbool().optional(),
});

export function readPatientOptions(query: unknown): PatientImportOptions & { name?: string } {
  const { type, ...options } = read(patientOptions, query);
  return { ...options, types: type };
}

export function readRecordingOptions(query: unknown): RecordingImportOptions & { name?: string } {
  return read(recordingOptions, query);
}

function read<T>(schema: z.ZodType<T>, query: unknown): T {
  const { data, error } = schema.safeParse(query);
  if (!error) return data;
  const causes = error.issues.map(({ path, message }) =>
    path.length > 0 ? `${String(path[0])}: ${message}` : message,
  );
  throw new Refusal("BAD_ARGUMENT", `The import's options are faulty. ${causes.join("; ")}.`);
}
