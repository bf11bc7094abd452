import { execSync } from "node:child_process";
import { makeTemplate } from "./template.js";

export default async function setUp() {
  // Worker threads and the command line run from dist/, so it must match the source under test.
  execSync("npx tsc --noCheck", { stdio: "inherit" });
  await makeTemplate();
}
