export type DecimalMark = "." | ",";

/** The decimal mark that a numeral needs: `12` takes any, `1,5` a comma, and `1,234` differs with each. */
export type NumeralKind = DecimalMark | "any" | "ambiguous";

const INTEGER = /^[+-]?\d+$/;
const UNGROUPED_WITH_POINT = /^[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?$/;
const UNGROUPED_WITH_COMMA = /^[+-]?(\d+(,\d+)?|,\d+)([eE][+-]?\d+)?$/;
/** The second form is the Indian one, 12,34,567. */
const GROUPED_WITH_POINT = /^[+-]?([1-9]\d{0,2}([,'’\p{Zs}])\d{3}(\2\d{3})*|[1-9]\d?(,\d\d)+,\d{3})(\.\d+)?$/u;
const GROUPED_WITH_COMMA = /^[+-]?[1-9]\d{0,2}([.'’\p{Zs}])\d{3}(\1\d{3})*(,\d+)?$/u;
const ONE_GROUP = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const TYPOGRAPHIC_MINUS = /[−–]/g;
/** No numeral is longer, and the bound keeps the patterns quick on any cell. */
const LONGEST_NUMERAL = 400;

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
  const value = Number(plainNumeral(text, decimalMark));
  return Number.isFinite(value) ? value : Number.NaN;
}

/** Undefined if the text is no numeral under either mark. */
export function numeralKind(text: string): NumeralKind | undefined {
  if (INTEGER.test(text)) return "any";
  if (ONE_GROUP.test(text)) return "ambiguous";
  if (text.includes(".") && UNGROUPED_WITH_POINT.test(text)) return ".";
  const withPoint = plainNumeral(text, ".");
  const withComma = plainNumeral(text, ",");
  if (withPoint === undefined) return withComma === undefined ? undefined : ",";
  if (withComma === undefined) return ".";
  return withPoint === withComma ? "any" : "ambiguous";
}

export function isNumeral(text: string): boolean {
  return numeralKind(text) !== undefined;
}
