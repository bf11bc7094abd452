import { createHash } from "node:crypto";
import { existsSync, readFileSync, renameSync, rmSync } from "node:fs";
import { resolve } from "node:path";

const inputs = ["migrations/meta/_journal.json", "node_modules/@electric-sql/pglite/package.json"];
const version = inputs.reduce((hash, file) => hash.update(readFileSync(file)), createHash("sha256")).digest("hex");

/** An empty embedded store. Copying it is several seconds quicker than a first start. */
export const TEMPLATE = resolve(`node_modules/.cache/cohortql/store-${version.slice(0, 12)}`);

export async function makeTemplate() {
  if (existsSync(TEMPLATE)) return;
  const { Database } = await import("../../src/db/database.js");
  const folder = `${TEMPLATE}-${process.pid}`;
  await (await Database.open({ folder })).close();
  if (existsSync(TEMPLATE)) rmSync(folder, { recursive: true });
  else renameSync(folder, TEMPLATE);
}
