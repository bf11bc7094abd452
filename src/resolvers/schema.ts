import { makeExecutableSchema } from "@graphql-tools/schema";
import { type GraphQLSchema, isObjectType } from "graphql";
import { loadSdl } from "../schema/load.js";
import { withParsedArguments } from "./conventions/arguments.js";
import { withFiniteFloats } from "./conventions/floats.js";
import { catalogueResolvers, catalogueSdl } from "./index-fields.js";
import { topicResolvers } from "./topics.js";

export function buildSchema(): GraphQLSchema {
  const schema = makeExecutableSchema({
    typeDefs: [...loadSdl(), catalogueSdl()],
    resolvers: [...topicResolvers, catalogueResolvers()],
  });
  for (const type of Object.values(schema.getTypeMap())) {
    if (!isObjectType(type) || type.name.startsWith("__")) continue;
    for (const field of Object.values(type.getFields())) {
      field.resolve = withParsedArguments(field);
      field.resolve = withFiniteFloats(field);
    }
  }
  return schema;
}
