// For the ingest layer, which may import this one but not the one below it.
export { captureRefusal, type FileProblem, type Outcome, Refusal, unwrapOutcome } from "../compute/refusal.js";
