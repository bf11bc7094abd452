import { indexCatalogue } from "../cohort/indices/catalogue.js";
import type { IndexDefinition, PlotDefinition, RecordingFunction } from "../cohort/indices/definition.js";
import type { Parameter } from "../cohort/indices/parameters.js";
import { allParameters, readArguments } from "../cohort/indices/request.js";
import { measureRecording } from "../cohort/measurement.js";
import { plotCatalogue } from "../cohort/plots/catalogue.js";
import { drawPlot, type Recording } from "../cohort/recordings.js";
import type { Measurement } from "../schema/types.generated.js";
import type { Context } from "./context.js";

type FieldResolver = (recording: Recording, args: Record<string, unknown>, context: Context) => Promise<unknown>;

const described = (description: string, sdl: string): string => `${JSON.stringify(description)} ${sdl}`;

/** A type for each family in the catalogue, with a field for each index and plot, and the enums that they take. */
export function catalogueSdl(): string {
  const fields = [
    ...Array.from(indexCatalogue.values(), (index) => ({
      ...index,
      returns: "Measurement!",
      description: index.unit ? `${index.description} Unit: ${index.unit}.` : index.description,
    })),
    ...plotCatalogue.values(),
  ];
  const types = Array.from(new Set(fields.map(({ family }) => family)), (family) => {
    const members = fields.filter((field) => field.family === family).map(fieldSdl);
    return described(family.description, `type ${family.typeName} { ${members.join("\n")} }`);
  });
  const enums = fields.flatMap((field) => Object.values(allParameters(field))).flatMap(enumSdl);
  return [...types, ...new Set(enums)].join("\n");
}

function fieldSdl(field: RecordingFunction & { returns: string }): string {
  const args = Object.entries(allParameters(field)).map(([name, parameter]) => {
    const type = parameter.type === "Enum" ? parameter.name : parameter.type;
    const written = parameter.type === "String" ? JSON.stringify(parameter.default) : parameter.default;
    const otherwise = parameter.default === undefined ? "" : ` = ${written}`;
    return described(parameter.description, `${name}: ${type}${parameter.required ? "!" : ""}${otherwise}`);
  });
  return described(field.description, `${field.name}(${args.join("\n")}): ${field.returns}`);
}

function enumSdl(parameter: Parameter): string[] {
  if (parameter.type !== "Enum") return [];
  const values = Object.entries(parameter.values).map(([value, description]) => described(description, value));
  return [described(parameter.description, `enum ${parameter.name} { ${values.join("\n")} }`)];
}

export function catalogueResolvers(): Record<string, Record<string, FieldResolver>> {
  const types: Record<string, Record<string, FieldResolver>> = {};
  const add = ({ family, name }: RecordingFunction, resolver: FieldResolver): void => {
    types[family.typeName] = { ...types[family.typeName], [name]: resolver };
  };
  for (const index of indexCatalogue.values()) add(index, indexResolver(index));
  for (const plot of plotCatalogue.values()) add(plot, plotResolver(plot));
  return types;
}

function indexResolver(index: IndexDefinition): FieldResolver {
  return (recording, given, { loaders }): Promise<Measurement> =>
    measureRecording(index, readArguments(index, new Map(Object.entries(given))), recording, {
      stored: (request) => loaders.measurement.load(request),
      value: (expression) => loaders.value(recording.study, expression).load(recording.patient),
    });
}

function plotResolver(plot: PlotDefinition): FieldResolver {
  return (recording, given, context) =>
    drawPlot(context, plot, readArguments(plot, new Map(Object.entries(given))), recording);
}
