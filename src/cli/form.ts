import { randomUUID } from "node:crypto";

export interface Body {
  type: string;
  chunks: Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;
}

export interface FormFile {
  field: "file" | "manifest";
  name: string;
  content: string | Uint8Array | AsyncIterable<Uint8Array>;
}

/** A multipart body (RFC 7578) that takes each file only when it is its turn to be sent. */
export function formBody(files: Iterable<FormFile> | AsyncIterable<FormFile>): Body {
  const boundary = randomUUID();
  async function* chunks(): AsyncGenerator<string | Uint8Array> {
    for await (const { field, name, content } of files) {
      // RFC 8187's form carries any name, quotes and line breaks included.
      const encoded = Buffer.from(name).toString("hex").replace(/../g, "%$&");
      yield `--${boundary}\r\nContent-Disposition: form-data; name="${field}"; filename*=UTF-8''${encoded}\r\n`;
      yield "Content-Type: application/octet-stream\r\n\r\n";
      yield* typeof content === "string" || content instanceof Uint8Array ? [content] : content;
      yield "\r\n";
    }
    yield `--${boundary}--\r\n`;
  }
  return { type: `multipart/form-data; boundary=${boundary}`, chunks: chunks() };
}
