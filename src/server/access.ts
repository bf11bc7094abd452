import type { NextFunction, Request, Response } from "express";
import { Refusal } from "../compute/refusal.js";

/** Who made a revision, where nobody signs in. */
export const LOCAL_AUTHOR = "local";

const LOOPBACK = /^(localhost|127(\.\d{1,3}){3}|::1|\[::1\])$/i;

export function checkLoopback(host: string): void {
  if (LOOPBACK.test(host)) return;
  const reason = "The server has no sign-in, so it listens only on this machine";
  throw new Refusal("BAD_ARGUMENT", `${reason}: --host must be 127.0.0.1, ::1 or localhost, not ${host}.`);
}

/** A web page from elsewhere can reach loopback through its visitor's browser, by a form or by DNS rebinding. */
export function sameMachineOnly(request: Request, response: Response, next: NextFunction): void {
  const { host, origin } = request.headers;
  if (LOOPBACK.test(request.hostname ?? "") && (origin === undefined || origin === `http://${host}`)) {
    next();
    return;
  }
  const message = "This server answers only requests from its own pages, and from programs on this machine.";
  response.status(403).json({ errors: [{ message, extensions: { code: "FORBIDDEN" } }] });
}
