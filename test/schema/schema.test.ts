import { readFileSync } from "node:fs";
import { buildSchema as fromSdl, isSpecifiedScalarType } from "graphql";
import { expect, test } from "vitest";

// CI regenerates this file, and fails if it differs from the served schema.
const schema = fromSdl(readFileSync("schema.graphql", "utf8"));

test("every type, field, argument and enum value has a description", () => {
  const types = Object.values(schema.getTypeMap()).filter(
    (type) => !type.name.startsWith("__") && !isSpecifiedScalarType(type),
  );
  const parts = types.flatMap((type) => [
    [type.name, type],
    ...[...Object.values(type.getFields?.() ?? {}), ...(type.getValues?.() ?? [])].flatMap((field) => [
      [`${type.name}.${field.name}`, field],
      ...(field.args ?? []).map((argument) => [`${type.name}.${field.name}(${argument.name})`, argument]),
    ]),
  ]);
  expect(parts.filter(([, part]) => !part.description).map(([name]) => name)).toEqual([]);
});
