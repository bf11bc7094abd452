// Writes the files that are drawn from the built product: the printed schema, and the table of indices.
import { writeFileSync } from "node:fs";
import { lexicographicSortSchema, printSchema } from "graphql";
import { indexCatalogue } from "../dist/cohort/indices/catalogue.js";
import { describeValues } from "../dist/cohort/indices/parameters.js";
import { buildSchema } from "../dist/resolvers/schema.js";

const row = (...cells) => `| ${cells.map((cell) => String(cell).replaceAll("|", "\\|")).join(" | ")} |`;
const table = (headings, rows) => [row(...headings), row(...headings.map(() => "---")), ...rows].join("\n");

function signature({ name, parameters }) {
  const written = (value) => (typeof value === "string" ? `'${value}'` : String(value).toUpperCase());
  const args = Object.entries(parameters).map(([key, parameter]) =>
    parameter.default === undefined ? key : `${key} = ${written(parameter.default)}`,
  );
  return `\`${name}(${args.join(", ")})\``;
}

/** One row for an argument that several indices take alike. */
function merged(rows) {
  const owners = new Map();
  for (const [owner, ...cells] of rows) {
    const key = JSON.stringify(cells);
    owners.set(key, [...(owners.get(key) ?? []), owner]);
  }
  return Array.from(owners, ([key, names]) => row(names.join(", "), ...JSON.parse(key)));
}

function familySection(family, indices) {
  const argumentRows = (owner, parameters) =>
    Object.entries(parameters).map(([name, one]) => [owner, `\`${name}\``, describeValues(one), one.description]);
  return [
    `## ${family.typeName}`,
    table(
      ["Index, with its defaults", "Unit", "Version", "Meaning"],
      indices.map((index) =>
        row(
          signature(index),
          index.unit ?? index.levels?.join(", ") ?? (index.logical ? "TRUE or FALSE" : ""),
          index.version,
          index.description,
        ),
      ),
    ),
    "### Arguments",
    table(
      ["Of", "Argument", "Takes", "Meaning"],
      merged([
        ...argumentRows("all", family.parameters),
        ...indices.flatMap((index) => argumentRows(`\`${index.name}\``, index.parameters)),
      ]),
    ),
  ];
}

const indices = [...indexCatalogue.values()];
const sections = [...new Set(indices.map(({ family }) => family))].flatMap((family) =>
  familySection(
    family,
    indices.filter((index) => index.family === family),
  ),
);

const introduction = `<!-- Generated from the catalogue by \`npm run generate\`. Do not edit. -->

# Indices

Each index is a field of a recording, \`rhythm { sampleEntropy(m: 1) { value } }\`, and a function in
[expressions](expressions.md), \`sampleEntropy(m = 1)\`. One that cannot be computed is missing, and its field's
\`missingBecause\` says why. [Cohorts](cohorts.md#which-recording-an-index-reads) says which recording a function
reads. [Rhythm](rhythm.md), [ECG](ecg.md) and [Recurrence](recurrence.md) give the methods.`;

writeFileSync("docs/indices.md", `${[introduction, ...sections].join("\n\n")}\n`);
writeFileSync("schema.graphql", `${printSchema(lexicographicSortSchema(buildSchema()))}\n`);
