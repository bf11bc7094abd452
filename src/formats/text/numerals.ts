export type DecimalMark = "." | ",";

/** The decimal mark that a numeral needs: `12` takes any, `1,5` a comma, and `1,234` differs with each. */
export type NumeralKind = DecimalMark | "any" | "ambiguous";

const UNGROUPED_WITH_POINT = /^[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?$/;
const UNGROUPED_WITH_COMMA = /^[+-]?(\d+(,\d+)?|,\d+)([eE][+-]?\d+)?$/;
/** The second form is the Indian one, 12,34,567. */
const GROUPED_WITH_POINT = /^[+-]?([1-9]\d{0,2}([,'’\p{Zs}])\d{3}(\2\d{3})*|[1-9]\d?(,\d\d)+,\d{3})(\.\d+)?$/u;
const GROUPED_WITH_COMMA = /^[+-]?[1-9]\d{0,2}([.'’\p{Zs}])\d{3}(\1\d{3})*(,\d+)?$/u;
const ONE_GROUP = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const TYPOGRAPHIC_MINUS = /[−–]/g;
/** No numeral is longer, and the bound keeps the patterns quick on any cell. */
const LONGEST_NUMERAL = 400;
/** So many digits, and their power of ten, are exact as doubles, so the quotient is correctly rounded. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, exponent) => Number(`1e${exponent}`));
const ZERO = "0".charCodeAt(0);
const MINUS = "-".charCodeAt(0);

/** The numeral as JavaScript writes it, with no thousands separators; undefined if the text is no numeral. */
export function plainNumeral(text: string, decimalMark: DecimalMark): string | undefined {
  if (text.length > LONGEST_NUMERAL) return undefined;
  if (decimalMark === ".") {
    if (UNGROUPED_WITH_POINT.test(text)) return text;
    if (GROUPED_WITH_POINT.test(text)) return text.replace(/[^\d.-]/g, "");
  } else {
    if (UNGROUPED_WITH_COMMA.test(text)) return text.replace(",", ".");
    if (GROUPED_WITH_COMMA.test(text)) return text.replace(/[^\d,-]/g, "").replace(",", ".");
  }
  const withHyphen = text.replace(TYPOGRAPHIC_MINUS, "-");
  return withHyphen === text ? undefined : plainNumeral(withHyphen, decimalMark);
}

/** NaN if the text is no numeral under this mark, or is beyond a double's range. */
export function parseNumeral(text: string, decimalMark: DecimalMark): number {
  const simple = simpleValue(text, decimalMark);
  if (!Number.isNaN(simple)) return simple;
  const value = Number(plainNumeral(text, decimalMark));
  return Number.isFinite(value) ? value : Number.NaN;
}

/** Undefined if the text is no numeral under either mark. */
export function numeralKind(text: string): NumeralKind | undefined {
  if (!Number.isNaN(simpleValue(text, "."))) {
    const point = text.indexOf(".");
    if (point === -1) return "any";
    return point === text.length - 4 && ONE_GROUP.test(text) ? "ambiguous" : ".";
  }
  const withPoint = plainNumeral(text, ".");
  const withComma = plainNumeral(text, ",");
  if (withPoint === undefined) return withComma === undefined ? undefined : ",";
  if (withComma === undefined) return ".";
  return withPoint === withComma ? "any" : "ambiguous";
}

export function isNumeral(text: string): boolean {
  return numeralKind(text) !== undefined;
}

/** The quick way for nearly every cell: a sign, a few digits, and at most one mark between them. Otherwise NaN. */
function simpleValue(text: string, decimalMark: DecimalMark): number {
  const start = text.charCodeAt(0) === MINUS ? 1 : 0;
  if (text.length === start || text.length > EXACT_DIGITS) return Number.NaN;
  let digits = 0;
  let decimals = 0;
  for (let i = start; i < text.length; i++) {
    const digit = text.charCodeAt(i) - ZERO;
    if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
    else if (text[i] === decimalMark && decimals === 0 && i < text.length - 1) decimals = text.length - 1 - i;
    else return Number.NaN;
  }
  return (start === 1 ? -digits : digits) / POWERS_OF_TEN[decimals];
}
