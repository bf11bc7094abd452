import type { ByteSource } from "../../src/formats/byte-source.js";

export function bytesInMemory(bytes: Uint8Array): ByteSource {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  return { size: bytes.length, read: (offset, length) => buffer.subarray(offset, offset + length) };
}
