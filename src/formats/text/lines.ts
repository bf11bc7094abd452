import iconv from "iconv-lite";
import type { ByteSource } from "../byte-source.js";
import { faultyFile } from "../file-refusal.js";
import { decodeText } from "./decode-text.js";

const BYTES_PER_READ = 2 ** 18;
const LONGEST_LINE = 10_000;
const LINE_END = /\r{0,2}\n|\r/;

/** The lines of a text file of any size. Its encoding is stated, or told from its start. */
export function* textLines(file: ByteSource, statedEncoding?: string): Generator<string> {
  const decoder = iconv.getDecoder(decodeText(wholeCharacters(file), statedEncoding).encoding);
  let rest = "";
  let row = 0;
  for (let offset = 0; offset < file.size; offset += BYTES_PER_READ) {
    const isLast = offset + BYTES_PER_READ >= file.size;
    const text = rest + decoder.write(file.read(offset, BYTES_PER_READ));
    // A CR at the end of a read may be the start of a CRLF.
    const end = isLast ? text.length : text.length - (/\r{1,2}$/.exec(text.slice(-2))?.[0].length ?? 0);
    const lines = text.slice(0, end).split(LINE_END);
    const long = lines.findIndex((line) => line.length > LONGEST_LINE);
    if (long !== -1) throw faultyFile("The line is too long. Give each sample a row of its own.", row + long + 1);
    rest = lines.pop() + text.slice(end);
    row += lines.length;
    yield* lines;
  }
  yield rest.replace(/\cZ$/, "");
}

/** The file's start, cut where no character of UTF-8, UTF-16 or UTF-32 is split. */
function wholeCharacters(file: ByteSource): Buffer {
  const start = file.read(0, BYTES_PER_READ);
  let end = start.length;
  while (file.size > start.length && end > 4 && start[end - 1] > 127) end -= 4;
  return start.subarray(0, end);
}
