import type { Client } from "../client.js";
import { type FormFile, formBody } from "../form.js";
import { simulateAblationStudy } from "./ablation.js";
import { SAMPLING_RATE, simulateEcgStudy } from "./ecgs.js";

const STUDY = "demo-ablation";
const ECG_STUDY = "demo-ecg";

const FIRST_QUERY = `{
  cohort(studies: ["${STUDY}"], where: "age >= 50") {
    cox(formula: "Surv(relapse_days, relapse_event) ~ sampleEntropy() + age + af_type") {
      n
      events
      coefficients { term ratio { estimate lower upper } p }
    }
  }
}`;

/** Imports the simulated studies, unless an earlier start did. They are never added to a store of real ones. */
export async function seedDemo(client: Client): Promise<void> {
  const { data } = await client.query("{ studies { key subgroups { name } } }");
  const { studies } = data as { studies: { key: string; subgroups: unknown[] }[] };
  const demo = studies.find(({ key }) => key === STUDY);
  if (!demo && studies.length > 0) {
    throw new Error("This data folder holds studies of yours, so the demo needs another. Leave out --data.");
  }
  // The subgroup comes last, so it marks a seeding that was not interrupted.
  if (demo?.subgroups.length) return;

  const { patients, recordings } = simulateAblationStudy();
  await importTable(client, STUDY, "Ablation trial (simulated data)", patients);

  const manifest = ["file,patient,label"];
  const files = recordings.map(({ patient, label, intervals }): FormFile => {
    const name = `${patient}-${label}.txt`;
    manifest.push(`${name},${patient},${label}`);
    return { field: "file", name, content: intervals.join("\n") };
  });
  files.push({ field: "manifest", name: "manifest.csv", content: manifest.join("\n") });
  await client.import(STUDY, "recordings", {}, formBody(files));

  const ecgs = simulateEcgStudy();
  await importTable(client, ECG_STUDY, "12-lead ECGs (simulated data)", ecgs.patients);
  const form = formBody(ecgs.files.map((file) => ({ field: "file", ...file })));
  await client.import(ECG_STUDY, "recordings", { samplingRate: `${SAMPLING_RATE}`, unit: "uV" }, form);
  await client.query(
    `mutation { saveSubgroup(study: "${STUDY}", name: "paroxysmal", where: "af_type == 'paroxysmal'") { name } }`,
  );
}

async function importTable(client: Client, study: string, name: string, patients: object[]): Promise<void> {
  const table = [Object.keys(patients[0]), ...patients.map(Object.values)].join("\n");
  await client.import(study, "patients", { id: "id", name }, { type: "text/csv", chunks: [table] });
}

export function demoInvitation(url: string): string {
  return `\nIt holds ${STUDY} and ${ECG_STUDY}, studies of simulated patients. Open ${url}/graphiql/ and try:\n\n${FIRST_QUERY}\n`;
}
