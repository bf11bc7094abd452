import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { decodeText } from "../../../src/formats/text/decode-text.js";
import { refusalOf } from "../refusal-of.js";

const text = "site,note\nZürich,l’été 5 µg mean±sd\n";

test.each([
  ["UTF-8", false],
  ["UTF-8", true],
  ["UTF-16LE", true],
  ["UTF-16BE", true],
  ["UTF-16LE", false],
  ["UTF-16BE", false],
  ["UTF-32LE", true],
  ["Windows-1252", false],
])("%s, byte-order mark %s", (encoding, addBOM) => {
  const decoded = decodeText(iconv.encode(text, encoding, { addBOM }));
  expect([decoded.utf8.toString(), decoded.encoding]).toEqual([text, encoding]);
});

test.each([
  ["windows-1251", "site\nМосква\n"],
  ["macintosh", "site\nZürich\n"],
  ["windows-1250", "site\nWrocław\n"],
  ["shift_jis", "site\n東京都\n"],
])("%s is not taken for Windows-1252, and is read when named", (encoding, content) => {
  const bytes = iconv.encode(content, encoding);
  expect(refusalOf(() => decodeText(bytes)).message).toMatch(/^Row 2: .*--encoding/);
  expect(decodeText(bytes, encoding).utf8.toString()).toBe(content);
});

test("a stray byte in UTF-8 is refused at its row", () => {
  const bytes = Buffer.concat([Buffer.from("site\nKöln\nZürich\nG"), Buffer.of(0xe8), Buffer.from("nes\n")]);
  expect(refusalOf(() => decodeText(bytes)).message).toMatch(/^Row 4: The file is not valid UTF-8/);
});

test.each([
  ["PK\x03\x04\x14\0", /\.xlsx/],
  ["$FL2@(#) SPSS", /SPSS/],
  ["<stata_dta><header>", /Stata/],
  ["HEADER RECORD*******LIBRARY", /SAS transport/],
  ["\x1f\x8b\x08\0", /compressed/],
  ['[{"id": 1}]', /JSON/],
  ["<html><table>", /HTML/],
  ["\x01\x02\x03\x04abc", /binary/],
  ["id,x\n1,2\n3,\0\n", /^Row 3: .*NUL/],
  ["\xff\xfea\0b", /cut short/],
])("%j is refused by name", (start, cause) => {
  expect(refusalOf(() => decodeText(Buffer.from(start, "latin1"))).message).toMatch(cause);
});

test.each(["klingon", "base64", "constructor", ""])("the encoding %j is refused", (encoding) => {
  expect(refusalOf(() => decodeText(Buffer.from("a"), encoding)).message).toMatch(/--encoding .* is unknown/);
});
