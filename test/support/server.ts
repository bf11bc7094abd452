import { afterAll, beforeAll } from "vitest";
import { startServer } from "../../src/server/server.js";
import { emptyDatabase } from "./database.js";

/** A real server on an empty database, for the tests of one file. Starting one takes seconds: share it. */
export function useServer(options = {}) {
  const server = new TestServer(options);
  beforeAll(() => server.start());
  afterAll(() => server.stop());
  return server;
}

export class TestServer {
  constructor(options = {}) {
    this.options = options;
  }

  get url() {
    return this.running.url;
  }

  async start() {
    this.database ??= await emptyDatabase();
    this.running = await startServer({ database: this.database.location, ...this.options });
  }

  /** Keeps the database, and loses all that was in memory. */
  async restart() {
    await this.running.close();
    await this.start();
  }

  async stop() {
    await this.running?.close();
    await this.database?.drop();
  }

  /** The whole response: `{ data, errors }`. */
  async request(query, variables, signal) {
    const headers = { "content-type": "application/json" };
    const body = JSON.stringify({ query, variables });
    return (await fetch(`${this.url}/graphql`, { method: "POST", headers, body, signal })).json();
  }

  /** The response's data. Any error throws. */
  async query(query, variables) {
    return succeeded(await this.request(query, variables)).data;
  }

  /** Fields of a study's whole cohort. */
  async cohort(study, fields) {
    return (await this.query(`{ cohort(studies: ["${study}"]) { ${fields} } }`)).cohort;
  }

  /** The first error of a query that must fail, as `{ code, message }`. */
  async refusal(query, variables) {
    const { errors } = await this.request(query, variables);
    if (!errors) throw new Error(`No error from ${query}`);
    return { code: errors[0].extensions.code, message: errors[0].message };
  }

  /** `table` is CSV text, or an object of columns in which null is missing. */
  async importPatients(study, table, options = {}) {
    const body = typeof table === "string" ? table : csvOf(table);
    return succeeded(await this.post(`/studies/${study}/patients`, options, body));
  }

  /** `files` maps each name to its text, bytes or intervals. */
  async importRecordings(study, files, { manifest, ...options } = {}) {
    const form = new FormData();
    if (manifest) form.append("manifest", new Blob([manifest]), "manifest.csv");
    for (const [name, content] of Object.entries(files)) {
      form.append("file", new Blob([Array.isArray(content) ? content.join("\n") : content]), name);
    }
    return succeeded(await this.post(`/studies/${study}/recordings`, options, form));
  }

  async post(path, options, body) {
    return (await fetch(`${this.url}${path}?${new URLSearchParams(options)}`, { method: "POST", body })).json();
  }

  /** The sum of a metric's lines that start with `prefix`, such as `cohortql_index_computations_total`. */
  async metric(prefix) {
    const lines = (await (await fetch(`${this.url}/metrics`)).text()).split("\n");
    return lines
      .filter((line) => line.startsWith(prefix))
      .reduce((sum, line) => sum + Number(line.split(" ").at(-1)), 0);
  }

  /** How much a metric grows while `work` runs. */
  async growth(prefix, work) {
    const before = await this.metric(prefix);
    await work();
    return (await this.metric(prefix)) - before;
  }
}

export function csvOf(columns) {
  const cell = (value) => {
    if (value === null || value === undefined || Number.isNaN(value)) return "NA";
    return typeof value === "string" ? `"${value.replaceAll('"', '""')}"` : String(value).toUpperCase();
  };
  const lists = Object.values(columns);
  const rows = Array.from(lists[0], (_, row) => lists.map((list) => list[row]));
  return [Object.keys(columns), ...rows].map((row) => `${row.map(cell).join(",")}\n`).join("");
}

function succeeded(response) {
  if (!response.errors) return response;
  const [{ message, extensions }] = response.errors;
  throw Object.assign(new Error(message), extensions);
}
