import { formatExactly } from "../format-number.js";
import { printName } from "../print.js";
import { unicodeEscape, writeQuoted } from "../quoted.js";

/** A string constant in ASCII, so that it reads the same in any locale. */
export function rText(text: string): string {
  return writeQuoted(representable(text), '"', /[^ -~]/gu, unicodeEscape);
}

/** A name as code, such as that of the column with this key. R allows no \u escape between backticks. */
export function rName(name: string): string {
  const usable = rColumnName(name);
  if (/^[\w.]+$/.test(usable)) return printName(usable);
  return writeQuoted(usable, "`", /[\p{C}\p{Zl}\p{Zp}]/gu, byteEscapes);
}

/** The name of a column in the script's data frame. It is the key, unless R could not look that up. */
export function rColumnName(key: string): string {
  return /^\.\.(\.|\d+)$/.test(key) ? `${key}_` : representable(key);
}

/** A constant that R reads as exactly this double. */
export function rNumber(value: number): string {
  // With 17 digits any double is safe, and most computed values need about that many.
  if (String(value).length > 16) return value.toPrecision(17);
  const shortest = formatExactly(value);
  if (!Number.isFinite(value) || /^-?\d{1,11}(\.\d{1,4})?$/.test(shortest)) return shortest;
  return isSafelyRead(value, shortest) ? shortest : value.toPrecision(17);
}

/**
 * R's reader rounds twice, first to 64 bits, so it can misread a decimal that lies almost midway between two doubles.
 * This moves the decimal by a few such steps either way, to see whether that matters.
 */
function isSafelyRead(value: number, decimal: string): boolean {
  const [mantissa, power = "0"] = decimal.replace("-", "").split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  const digits = BigInt(whole + fraction) * 10n ** 24n;
  const exponent = Number(power) - fraction.length - 24;
  const step = digits >> (Math.abs(exponent + 24) > 27 ? 59n : 63n);
  return [digits - step, digits + step].every((moved) => Number(`${moved}e${exponent}`) === Math.abs(value));
}

/** R's strings hold neither NUL nor half a surrogate pair. */
function representable(text: string): string {
  return text.replaceAll("\0", "\ufffd").replace(/\p{Cs}/gu, "\ufffd");
}

function byteEscapes(codePoint: number): string {
  const bytes = new TextEncoder().encode(String.fromCodePoint(codePoint));
  return Array.from(bytes, (byte) => `\\x${byte.toString(16).padStart(2, "0")}`).join("");
}
