import { type Request, type Response, Router } from "express";
import { importPatients } from "../ingest/import-patients.js";
import { importRecordings } from "../ingest/import-recordings.js";
import type { Importer, ImportRequest } from "../ingest/importer.js";
import { withSpool } from "../ingest/spool.js";
import { LOCAL_AUTHOR } from "./access.js";
import { departureSignal } from "./departure.js";
import { readPatientOptions, readRecordingOptions } from "./import-options.js";
import { readForm, readSingleFile } from "./uploads.js";

/** A client that accepts this gets lines of progress, and then the report or the errors on the last. */
export const JSON_LINES = "application/x-ndjson";

export function importRoutes(importer: Importer): Router {
  const routes = Router();

  routes.post("/studies/:study/patients", async (request, response) => {
    const bytes = await readSingleFile(request);
    const { name, ...options } = readPatientOptions(request.query);
    response.json(await importPatients(importer, importRequest(request, response, name), bytes, options));
  });

  routes.post("/studies/:study/recordings", async (request, response) => {
    const streams = request.accepts("json", JSON_LINES) === JSON_LINES;
    const line = (value: unknown): boolean => response.write(`${JSON.stringify(value)}\n`);
    const progress = streams ? (done: number, total: number) => line({ progress: { done, total } }) : undefined;
    const report = await withSpool(async (folder) => {
      const upload = await readForm(request, folder);
      const { name, ...options } = readRecordingOptions(request.query);
      response.type(streams ? JSON_LINES : "json");
      return importRecordings(importer, importRequest(request, response, name), upload, options, progress);
    });
    line(report);
    response.end();
  });

  return routes;
}

function importRequest(request: Request<{ study: string }>, response: Response, name?: string): ImportRequest {
  return { study: request.params.study, name, author: LOCAL_AUTHOR, signal: departureSignal(response) };
}
