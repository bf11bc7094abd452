import type { NextFunction, Request, Response } from "express";
import { destination, pino } from "pino";
import { Refusal, type RefusalCode } from "../compute/refusal.js";

const log = pino(destination({ dest: 2, sync: true }));

const STATUS: Partial<Record<RefusalCode, number>> = { BAD_FILE: 422, LIMIT_EXCEEDED: 413, NOT_FOUND: 404 };

/** The shape of a GraphQL error, which the other routes share. */
export interface ErrorBody {
  message: string;
  extensions: Record<string, unknown>;
}

/** A refusal is the user's to read. Anything else is logged, and its details are kept from the client. */
export function describeError(error: unknown): ErrorBody {
  if (error instanceof Refusal) {
    const { position, problems } = error.details;
    return { message: error.message, extensions: { code: error.code, position, problems } };
  }
  const { name, stack } = rootCause(error);
  if (name !== "AbortError") log.error({ stack }, "A request failed");
  return { message: "The server failed; its log has the cause.", extensions: { code: "INTERNAL_SERVER_ERROR" } };
}

/** Drizzle wraps a database error in one that quotes the statement's parameters, which are patients' data. */
export function rootCause(error: unknown): Error {
  if (!(error instanceof Error)) return new Error(String(error));
  return error.cause instanceof Error ? rootCause(error.cause) : error;
}

export function errorResponder(error: unknown, _request: Request, response: Response, _next: NextFunction): void {
  // Express and its body parsers give a client's mistake a status of 400 to 499.
  const { status = 500, message = "" } = error as { status?: number; message?: string };
  const known = status < 500 ? new Refusal(status === 413 ? "LIMIT_EXCEEDED" : "BAD_ARGUMENT", message) : error;
  const body = { errors: [describeError(known)] };
  if (response.headersSent) response.end(`${JSON.stringify(body)}\n`);
  else response.status(known instanceof Refusal ? (STATUS[known.code] ?? 400) : 500).json(body);
}
