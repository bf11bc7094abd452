import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import express from "express";
import { Engine } from "../cohort/engine/engine.js";
import { Refusal } from "../compute/refusal.js";
import { Database, type DatabaseLocation } from "../db/database.js";
import { Importer } from "../ingest/importer.js";
import { checkLoopback, sameMachineOnly } from "./access.js";
import { errorResponder } from "./errors.js";
import { startGraphql } from "./graphql.js";
import { importRoutes } from "./import-routes.js";

const DEFAULT_CACHE_BYTES = 512 * 2 ** 20;
// The path holds from src/ too, where the tests run.
const GRAPHIQL = fileURLToPath(new URL("../../dist/graphiql", import.meta.url));

export interface ServerOptions {
  database: DatabaseLocation;
  host?: string;
  /** By default, any free one. */
  port?: number;
  cacheBytes?: number;
}

export interface RunningServer {
  url: string;
  close(): Promise<void>;
}

export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const { host = "127.0.0.1", port = 0, cacheBytes = DEFAULT_CACHE_BYTES } = options;
  checkLoopback(host);
  const database = await Database.open(options.database);
  const engine = new Engine(database, cacheBytes);
  const importer = new Importer(database);
  const graphql = await startGraphql(engine);

  const app = express().disable("x-powered-by").disable("etag");
  app.use(sameMachineOnly);
  app.get(["/", "/graphql"], (request, response, next) =>
    request.query.query === undefined && request.accepts("html") ? response.redirect("/graphiql/") : next(),
  );
  app.use("/graphiql", express.static(GRAPHIQL));
  app.use("/graphql", graphql.handlers);
  app.use(importRoutes(importer));
  app.get("/metrics", async (_, response) => {
    const { registry } = engine.metrics;
    response.type(registry.contentType).send(await registry.metrics());
  });
  app.use(({ method, path }) => {
    throw new Refusal("NOT_FOUND", `There is no route ${method} ${path}.`);
  });
  app.use(errorResponder);

  // A large upload may take any time.
  const http = createServer({ requestTimeout: 0 }, app);
  const close = async (): Promise<void> => {
    http.close();
    // Each request sees its client go, so work stops and an import that has not committed rolls back.
    http.closeAllConnections();
    await Promise.all([graphql.stop(), engine.close(), importer.close()]);
    await database.close();
  };
  try {
    await once(http.listen(port, host), "listening");
  } catch (error) {
    await close();
    throw error;
  }
  const hostInUrl = host.includes(":") ? `[${host}]` : host;
  return { url: `http://${hostInUrl}:${(http.address() as AddressInfo).port}`, close };
}
