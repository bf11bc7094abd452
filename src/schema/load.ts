import { readdirSync, readFileSync } from "node:fs";

// The SDL ships as it is written, so this path holds from both src/ and dist/.
const FOLDER = new URL("../../src/schema/", import.meta.url);

/** The SDL of every topic. */
export function loadSdl(): string[] {
  return readdirSync(FOLDER)
    .filter((name) => name.endsWith(".graphql"))
    .sort()
    .map((name) => readFileSync(new URL(name, FOLDER), "utf8"));
}
