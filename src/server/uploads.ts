import { createWriteStream } from "node:fs";
import { readFile } from "node:fs/promises";
import { join, posix } from "node:path";
import { PassThrough, type Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import busboy from "busboy";
import type { Request } from "express";
import { Refusal } from "../compute/refusal.js";
import type { RecordingUpload } from "../ingest/import-recordings.js";
import { type UploadedFile, withSpool } from "../ingest/spool.js";

/** A table is held in memory while it is checked, and recordings on disk. */
const LARGEST_TABLE_GIB = 1;
const LARGEST_FORM_GIB = 16;

interface Part {
  field: string;
  name: string;
  stream: Readable;
}

/**
 * Writes the files of a multipart form, in the order sent, one after another into a file in `folder`. The one in
 * the field `manifest` is the manifest.
 */
export async function readForm(request: Request, folder: string, gib = LARGEST_FORM_GIB): Promise<RecordingUpload> {
  if (!request.is("multipart/form-data")) {
    throw new Refusal("BAD_ARGUMENT", "Send the files as multipart/form-data, such as with curl -F file=@a.txt.");
  }
  const path = join(folder, "upload");
  const [files, manifests]: UploadedFile[][] = [[], []];
  async function* contents(parts: AsyncIterable<Part>): AsyncGenerator<Buffer> {
    let start = 0;
    for await (const { field, name, stream } of parts) {
      const file = { name, path, start, size: 0 };
      (field === "manifest" ? manifests : files).push(file);
      for await (const chunk of stream) {
        file.size += chunk.length;
        yield chunk;
      }
      start += file.size;
    }
  }
  try {
    await pipeline(partsOf(request, gib), contents, createWriteStream(path));
  } catch (error) {
    // A full disk is no fault of the form's.
    if (error instanceof Refusal || (error as NodeJS.ErrnoException).syscall === "write") throw error;
    throw new Refusal("BAD_ARGUMENT", `The form cannot be read: ${(error as Error).message}.`);
  }
  const names = files.map(({ name }) => posix.normalize(name));
  const repeated = names.sort().find((name, i) => name === names[i - 1]);
  if (repeated !== undefined) {
    const remedy = "Send each under its path, as curl does with -F 'file=@day/a.txt;filename=day/a.txt'.";
    throw new Refusal("BAD_ARGUMENT", `Two files are named ${repeated}. ${remedy}`);
  }
  if (manifests.length > 1) throw new Refusal("BAD_ARGUMENT", "Send one manifest.");
  return { folder, files, manifest: manifests[0] };
}

/** One file: the request's body, or the only file of a form. It is in memory of its own, as a worker needs. */
export async function readSingleFile(request: Request): Promise<Uint8Array> {
  if (request.is("multipart/form-data")) {
    return withSpool(async (folder) => {
      const { files } = await readForm(request, folder, LARGEST_TABLE_GIB);
      if (files.length !== 1) throw new Refusal("BAD_ARGUMENT", "Send one table at a time.");
      const [{ path, start, size }] = files;
      return (await readFile(path)).subarray(start, start + size);
    });
  }
  const chunks: Buffer[] = [];
  for await (const chunk of limited(request, LARGEST_TABLE_GIB)) chunks.push(chunk);
  return joined(chunks);
}

function partsOf(request: Request, gib: number): Readable {
  const parts = new PassThrough({ objectMode: true });
  const parser = busboy({ headers: request.headers, preservePath: true, defParamCharset: "utf8" });
  let stray: Refusal | undefined;
  parser.on("field", (field) => {
    stray ??= new Refusal("BAD_ARGUMENT", `The form's field \`${field}\` is no file. Options go in the URL's query.`);
  });
  parser.on("file", (field, stream, { filename }) => {
    // The parser reports the same error.
    stream.on("error", () => {});
    parts.write({ field, name: (filename ?? field).replaceAll("\\", "/"), stream });
  });
  parts.on("close", () => parser.destroy());
  pipeline(limited(request, gib), parser).then(
    () => (stray ? parts.destroy(stray) : parts.end()),
    (error) => parts.destroy(error),
  );
  return parts;
}

async function* limited(request: Request, gib: number): AsyncGenerator<Buffer> {
  let received = 0;
  // Destroying the request would close the connection before the refusal is sent.
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    received += chunk.length;
    if (Math.max(received, Number(request.headers["content-length"] ?? 0)) > gib * 2 ** 30) {
      throw new Refusal("LIMIT_EXCEEDED", `An upload may be ${gib} GiB at most. Import the files in several parts.`);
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
