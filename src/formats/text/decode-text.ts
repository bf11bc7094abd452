import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { faultyFile, quoted } from "../file-refusal.js";
import { recognizeOtherFormat } from "./other-formats.js";

export interface DecodedText {
  /** Valid UTF-8 with no byte-order mark and no NUL. It may share memory with the input. */
  utf8: Buffer;
  /** The encoding that was read. */
  encoding: string;
}

/** Longer marks first: UTF-32LE's begins with UTF-16LE's. */
const BYTE_ORDER_MARKS: [hex: string, encoding: string][] = [
  ["fffe0000", "UTF-32LE"],
  ["0000feff", "UTF-32BE"],
  ["efbbbf", "UTF-8"],
  ["fffe", "UTF-16LE"],
  ["feff", "UTF-16BE"],
];
/** A JavaScript string holds about 512 MB. */
export const LARGEST_TEXT = 500_000_000;
const DOS_END_OF_FILE = 0x1a;
const LINE_END = /\r\n|\r|\n/;
const NAME_THE_ENCODING =
  "Name its encoding with --encoding, such as windows-1252, windows-1250, macintosh or shift_jis.";

/**
 * Signs that bytes read as Windows-1252 are something else: a byte that it lacks, a whole word of accented letters
 * (Cyrillic, Greek, Asian scripts), a symbol inside a word (Mac, DOS, Central European), or a UTF-8 sequence.
 */
const NOT_WESTERN =
  /\ufffd|[^\0-\x7f]{4}|[a-z][ŽŠŸŒƒ‚„†‡ˆ‰˜¡¢£¤¥¦¨¯¸¿]|[a-z][³¹¾¼”][a-z]|[A-Z][ŽŠŸŒ][a-z]|[ÂÃ][\xa1-\xbf]|â€/;

/** Decodes a text file. A byte-order mark decides; then the stated encoding; then what the bytes allow. */
export function decodeText(input: Uint8Array, statedEncoding?: string): DecodedText {
  const bytes = Buffer.from(input.buffer, input.byteOffset, input.byteLength);
  if (bytes.length > LARGEST_TEXT) throw faultyFile("The file is over 500 MB. Split it, and import the parts in turn.");
  const otherFormat = recognizeOtherFormat(bytes);
  if (otherFormat) throw faultyFile(`The file is ${otherFormat}, not plain text. Save it as CSV.`);
  if (statedEncoding !== undefined && !isCharacterEncoding(statedEncoding)) {
    throw faultyFile(`--encoding ${quoted(statedEncoding)} is unknown. Try utf-8, utf-16le or windows-1252.`);
  }

  const start = bytes.toString("hex", 0, 4);
  const mark = BYTE_ORDER_MARKS.find(([hex]) => start.startsWith(hex));
  const body = bytes.subarray(mark ? mark[0].length / 2 : 0);
  const declared = mark?.[1] ?? statedEncoding ?? unmarkedUtf16(body);
  const encoding = declared ?? (isUtf8(body) || isMostlyUtf8(body) ? "UTF-8" : "Windows-1252");
  if (declared === undefined) refuseBinary(body);

  const isReady = /^utf-?8$/i.test(encoding) && isUtf8(body);
  const utf8 = isReady ? body : transcode(body, encoding, declared === undefined && encoding !== "UTF-8");
  if (declared !== undefined) refuseBinary(utf8);
  return { utf8: utf8.at(-1) === DOS_END_OF_FILE ? utf8.subarray(0, -1) : utf8, encoding };
}

function isCharacterEncoding(name: string): boolean {
  return !/base64|hex|proto|constructor|internal/i.test(name) && iconv.encodingExists(name);
}

/** Separators and digits are ASCII, so UTF-16 has NULs in plenty, and nearly all on one side of its byte pairs. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const length = Math.min(bytes.length, 4096);
  const nuls = [0, 0];
  for (let i = 0; i < length; i++) if (bytes[i] === 0) nuls[i % 2]++;
  const [even, odd] = nuls;
  if (odd > length / 4 && even < odd / 10) return "UTF-16LE";
  if (even > length / 4 && odd < even / 10) return "UTF-16BE";
  return undefined;
}

/** A few stray bytes in UTF-8 are a fault to point at, not a sign of a code page. */
function isMostlyUtf8(bytes: Buffer): boolean {
  const beyondAscii = bytes.toString("utf8", 0, 1_000_000).replace(/[ -~\s]+/g, "");
  return beyondAscii.replaceAll("\ufffd", "").length > beyondAscii.length / 2;
}

function refuseBinary(bytes: Buffer): void {
  const start = bytes.subarray(0, 4096);
  const controls = start.filter((byte) => byte < 9 || (byte > 13 && byte < 26)).length;
  if (controls > Math.max(1, start.length / 50)) {
    throw faultyFile("The file holds binary data, not plain text. Save it as CSV, or name its --encoding.");
  }
  const nul = bytes.indexOf(0);
  if (nul === -1) return;
  const row = bytes.toString("latin1", 0, nul).split(LINE_END).length;
  throw faultyFile("There is a NUL byte here: the file is damaged, or is not plain text.", row);
}

function transcode(bytes: Buffer, encoding: string, isGuess: boolean): Buffer {
  if (/^utf-?16/i.test(encoding) && bytes.length % 2 === 1) {
    throw faultyFile(`The file ends in the middle of a ${encoding} character: it has been cut short.`);
  }
  const text = iconv.decode(bytes, encoding);
  const fault = text.search(isGuess ? NOT_WESTERN : /\ufffd/);
  if (fault === -1) return Buffer.from(text);
  const lines = text.slice(0, fault).split(LINE_END);
  const excerpt = quoted(lines[lines.length - 1].slice(-12) + text.slice(fault, fault + 12).split(/[\r\n]/)[0]);
  const finding = isGuess ? "is not UTF-8 throughout, nor likely Windows-1252" : `is not valid ${encoding}`;
  throw faultyFile(`The file ${finding}, which gives ${excerpt}. ${NAME_THE_ENCODING}`, lines.length);
}
