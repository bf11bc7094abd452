import { createHash } from "node:crypto";
import type { Arguments } from "./parameters.js";

/** PostgreSQL cannot index a row of more than about 2,700 bytes. */
const LONGEST_STORED = 600;

/** The same for all ways of writing the same arguments. */
export function canonicalArguments(args: Arguments): string {
  return JSON.stringify(args, Object.keys(args).sort());
}

/** Arguments as a key holds them. A long list of beat corrections makes it a digest. */
export function storedArguments(args: Arguments): string {
  const text = canonicalArguments(args);
  return text.length > LONGEST_STORED ? createHash("sha256").update(text).digest("hex") : text;
}

/** Tells apart the steps of one recording. */
export function stepId({ name }: { name: string }, args: Arguments): string {
  return `${name} ${storedArguments(args)}`;
}
