import { posix } from "node:path";
import { pipeline } from "node:stream/promises";
import busboy from "busboy";
import type { Request } from "express";
import { Refusal } from "../compute/refusal.js";
import type { RecordingUpload } from "../ingest/import-recordings.js";
import type { UploadedFile } from "../ingest/recording-plan.js";

/** An upload is held in memory while it is checked. */
const LARGEST_UPLOAD = 2 ** 30;

/** The files of a multipart form, in the order sent. The one in the field `manifest` is the manifest. */
export async function readForm(request: Request): Promise<RecordingUpload> {
  if (!request.is("multipart/form-data")) {
    throw new Refusal("BAD_ARGUMENT", "Send the files as multipart/form-data, such as with curl -F file=@a.txt.");
  }
  const parts: { field: string; name: string; chunks: Buffer[] }[] = [];
  const fields: string[] = [];
  try {
    const parser = busboy({ headers: request.headers, preservePath: true, defParamCharset: "utf8" });
    parser.on("field", (field) => fields.push(field));
    parser.on("file", (field, stream, { filename }) => {
      const chunks: Buffer[] = [];
      parts.push({ field, name: (filename ?? field).replaceAll("\\", "/"), chunks });
      // The parser reports the same error.
      stream.on("data", (chunk) => chunks.push(chunk)).on("error", () => {});
    });
    await pipeline(limited(request), parser);
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw new Refusal("BAD_ARGUMENT", `The form cannot be read: ${(error as Error).message}.`);
  }
  if (fields.length > 0) {
    throw new Refusal("BAD_ARGUMENT", `The form's field \`${fields[0]}\` is no file. Options go in the URL's query.`);
  }
  const names = parts.filter(({ field }) => field !== "manifest").map(({ name }) => posix.normalize(name));
  const repeated = names.sort().find((name, i) => name === names[i - 1]);
  if (repeated !== undefined) {
    const remedy = "Send each under its path, as curl does with -F 'file=@day/a.txt;filename=day/a.txt'.";
    throw new Refusal("BAD_ARGUMENT", `Two files are named ${repeated}. ${remedy}`);
  }
  const filesIn = (manifest: boolean): UploadedFile[] =>
    parts
      .filter(({ field }) => (field === "manifest") === manifest)
      .map(({ name, chunks }) => ({ name, bytes: joined(chunks) }));
  const manifests = filesIn(true);
  if (manifests.length > 1) throw new Refusal("BAD_ARGUMENT", "Send one manifest.");
  return { files: filesIn(false), manifest: manifests[0] };
}

/** One file: the request's body, or the only file of a form. */
export async function readSingleFile(request: Request): Promise<Uint8Array> {
  if (request.is("multipart/form-data")) {
    const { files } = await readForm(request);
    if (files.length !== 1) throw new Refusal("BAD_ARGUMENT", "Send one table at a time.");
    return files[0].bytes;
  }
  const chunks: Buffer[] = [];
  for await (const chunk of limited(request)) chunks.push(chunk);
  return joined(chunks);
}

async function* limited(request: Request): AsyncGenerator<Buffer> {
  let received = 0;
  // Destroying the request would close the connection before the refusal is sent.
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    received += chunk.length;
    if (Math.max(received, Number(request.headers["content-length"] ?? 0)) > LARGEST_UPLOAD) {
      throw new Refusal("LIMIT_EXCEEDED", "An upload may be 1 GiB at most. Import the files in several parts.");
    }
    yield chunk;
  }
}

/** In memory of its own, since a worker is sent all the memory that a view is part of. Empties `chunks`. */
function joined(chunks: Buffer[]): Uint8Array {
  const bytes = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks.splice(0)) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}
