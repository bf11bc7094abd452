import type { ServerResponse } from "node:http";
import { sharedController } from "../cohort/engine/abort.js";

const CLIENT_GONE = new DOMException("The client has gone.", "AbortError");

/** Aborts when nobody is waiting for the response any more: the client has gone, or has had it. */
export function departureSignal(response: ServerResponse): AbortSignal {
  const controller = sharedController();
  const abort = (): void => controller.abort(CLIENT_GONE);
  if (response.closed) abort();
  response.once("close", abort);
  return controller.signal;
}
