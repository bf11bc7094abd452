import { refusalAt } from "./refuse.js";

const CONTROLS = new Map(Object.entries({ a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" }));
const LETTER_OF_CONTROL = new Map([...CONTROLS].map(([letter, control]) => [control, letter]));
const CODE_ESCAPE = /[0-7]{1,3}|x[\da-fA-F]{1,2}|[uU]\{[\da-fA-F]{1,8}\}|u[\da-fA-F]{1,4}|U[\da-fA-F]{1,8}/y;

/** Reads the text or backticked name that opens at `start`, with R's escapes. `end` is just past its closing quote. */
export function readQuoted(source: string, start: number): { text: string; end: number } {
  const quote = source[start];
  let text = "";
  let at = start + 1;
  while (at < source.length && source[at] !== quote) {
    const { character, length } = source[at] === "\\" ? readEscape(source, at) : { character: source[at], length: 1 };
    text += character;
    at += length;
  }
  const place = { position: start + 1 };
  if (at >= source.length) throw refusalAt(place, "SYNTAX_ERROR", `The quote ${quote} is never closed`);
  if (quote === "`" && text === "") throw refusalAt(place, "SYNTAX_ERROR", "A name cannot be empty");
  return { text, end: at + 1 };
}

function readEscape(source: string, at: number): { character: string; length: number } {
  const letter = source[at + 1] ?? "\\";
  const character = CONTROLS.get(letter) ?? ("\\'\"` ".includes(letter) ? letter : undefined);
  if (character !== undefined) return { character, length: 2 };
  CODE_ESCAPE.lastIndex = at + 1;
  const code = CODE_ESCAPE.exec(source)?.[0] ?? "";
  const codePoint = /^\d/.test(code) ? Number.parseInt(code, 8) : Number.parseInt(code.replace(/[xuU{}]/g, ""), 16);
  if (codePoint <= 0x10ffff) return { character: String.fromCodePoint(codePoint), length: code.length + 1 };
  throw refusalAt({ position: at + 1 }, "SYNTAX_ERROR", `Unknown escape \\${letter}`, "Write a backslash as \\\\.");
}

/** Quotes as R's `deparse` does. `escapeOther` writes the `special` characters that have no escape of one letter. */
export function writeQuoted(
  text: string,
  quote: '"' | "`",
  special: RegExp = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}]/gu,
  escapeOther: (codePoint: number) => string = deparsedEscape,
): string {
  const escaped = text
    .replaceAll("\\", "\\\\")
    .replaceAll(quote, `\\${quote}`)
    .replace(special, (character) => {
      const letter = LETTER_OF_CONTROL.get(character);
      return letter ? `\\${letter}` : escapeOther(character.codePointAt(0) ?? 0);
    });
  return quote + escaped + quote;
}

export function unicodeEscape(codePoint: number): string {
  const digits = codePoint.toString(16);
  return codePoint > 0xffff ? `\\U${digits.padStart(8, "0")}` : `\\u${digits.padStart(4, "0")}`;
}

function deparsedEscape(codePoint: number): string {
  return codePoint < 0x80 ? `\\${codePoint.toString(8).padStart(3, "0")}` : unicodeEscape(codePoint);
}
