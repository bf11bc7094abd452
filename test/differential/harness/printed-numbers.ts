import { isRecord, toleranceOf } from "./differences.js";

/** A rounded number proves little unless it has this many digits. */
const FEWEST_DIGITS = 4;

/** The numbers anywhere in `result` that R's `output` does not show, a line each. */
export function unprinted(result: unknown, output: string, tolerance: number): string[] {
  const printed = printedNumbers(output);
  return numbersIn(result, "result").flatMap(({ path, value }) => {
    const allowed = toleranceOf(/\w+$/.exec(path)?.[0] ?? "", tolerance) * Math.abs(value);
    const isShown = printed.some(({ number, rounding, isBound }) => {
      if (isBound) return value >= 0 && value < number;
      return Math.abs(number - value) <= allowed + rounding || Math.max(Math.abs(number), Math.abs(value)) < 1e-12;
    });
    return isShown ? [] : [`${path} = ${value} is not printed`];
  });
}

function printedNumbers(output: string) {
  return Array.from(output.matchAll(/(< ?)?(?<![\w.])(-?(\d+)(?:\.(\d+))?(?:e([+-]\d+))?)/g), (match) => {
    const [, less, text, whole, fraction = "", exponent = "0"] = match;
    const digits = (whole + fraction).replace(/^0+/, "").length;
    const rounding = digits >= FEWEST_DIGITS ? 0.5 * 10 ** (Number(exponent) - fraction.length) : 0;
    return { number: Number(text), rounding, isBound: less !== undefined && Number(text) < 1e-11 };
  });
}

function numbersIn(value: unknown, path: string): { path: string; value: number }[] {
  if (typeof value === "number") return [{ path, value }];
  if (Array.isArray(value)) return value.flatMap((item, i) => numbersIn(item, `${path}[${i}]`));
  return isRecord(value) ? Object.entries(value).flatMap(([key, item]) => numbersIn(item, `${path}.${key}`)) : [];
}
