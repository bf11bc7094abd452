import { closeSync, openSync, readSync, statSync } from "node:fs";

/** A file that may be too large to hold. */
export interface ByteSource {
  size: number;
  /** Fewer bytes where the file ends sooner. */
  read(offset: number, length: number): Buffer;
}

/** A file, or a run of bytes within it. No descriptor is held between reads, so nothing needs closing. */
export function bytesOnDisk(path: string, start = 0, size: number = statSync(path).size): ByteSource {
  return {
    size,
    read(offset, length) {
      const bytes = Buffer.allocUnsafeSlow(Math.max(0, Math.min(length, size - offset)));
      const descriptor = openSync(path, "r");
      try {
        return bytes.subarray(0, readSync(descriptor, bytes, 0, bytes.length, start + offset));
      } finally {
        closeSync(descriptor);
      }
    },
  };
}
