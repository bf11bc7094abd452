import { ApolloServer } from "@apollo/server";
import { unwrapResolverError } from "@apollo/server/errors";
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from "@apollo/server/plugin/disabled";
import { expressMiddleware } from "@as-integrations/express5";
import express, { type RequestHandler } from "express";
import type { Engine } from "../cohort/engine/engine.js";
import { type Context, createContext } from "../resolvers/context.js";
import { buildSchema } from "../resolvers/schema.js";
import { LOCAL_AUTHOR } from "./access.js";
import { departureSignal } from "./departure.js";
import { describeError } from "./errors.js";

export async function startGraphql(engine: Engine): Promise<{ handlers: RequestHandler[]; stop(): Promise<void> }> {
  const apollo = new ApolloServer<Context>({
    schema: buildSchema(),
    introspection: true,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    // Nothing leaves the machine, whatever the environment says; and cache hints would cost time in every field.
    plugins: [
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginCacheControlDisabled(),
    ],
    // An error without a path is GraphQL's own, about the query's text or variables.
    formatError: (formatted, error) =>
      formatted.path ? { ...formatted, ...describeError(unwrapResolverError(error)) } : formatted,
  });
  await apollo.start();
  const execute = expressMiddleware(apollo, {
    context: async ({ res }) => createContext(engine, departureSignal(res), LOCAL_AUTHOR),
  });
  return { handlers: [express.json({ limit: "10mb" }), execute], stop: () => apollo.stop() };
}
