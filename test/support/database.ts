import { randomUUID } from "node:crypto";
import { cpSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import pg from "pg";
import { TEMPLATE } from "./template.js";

/** With TEST_DATABASE_URL set, every test that needs a database gets one on that PostgreSQL server. */
export const postgresUrl = process.env.TEST_DATABASE_URL;

// V8 shares compiled WebAssembly between threads for as long as something holds it, which halves each later start.
const pglite = readFileSync("node_modules/@electric-sql/pglite/dist/pglite.wasm");
export const compiledPglite = await WebAssembly.compile(pglite);

export function emptyFolder() {
  const folder = mkdtempSync(join(tmpdir(), "cohortql-test-"));
  cpSync(TEMPLATE, folder, { recursive: true });
  return folder;
}

/** Where an empty database is, and how to remove it. */
export async function emptyDatabase() {
  if (!postgresUrl) {
    const folder = emptyFolder();
    return { location: { folder }, drop: async () => rmSync(folder, { recursive: true, force: true }) };
  }
  const name = `cohortql_test_${randomUUID().replaceAll("-", "")}`;
  await administer(`create database ${name}`);
  const url = new URL(postgresUrl);
  url.pathname = name;
  return { location: { url: url.href }, drop: () => administer(`drop database ${name} with (force)`) };
}

async function administer(statement) {
  const client = new pg.Client(postgresUrl);
  await client.connect();
  await client.query(statement).finally(() => client.end());
}
