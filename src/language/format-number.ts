/** R's `as.character`: at most 15 significant digits, in fixed notation unless scientific is shorter. */
export function formatNumber(value: number): string {
  const plain = String(value);
  const isOrdinary = plain.length <= 15 && (value === 0 || (Math.abs(value) >= 0.001 && Math.abs(value) < 1e5));
  return isOrdinary ? plain : fixedOrScientific(value, 15);
}

/** As `formatNumber`, but with the further digits that a number may need to be read back unchanged. */
export function formatExactly(value: number): string {
  const short = formatNumber(value);
  return Number(short) === value || !Number.isFinite(value) ? short : fixedOrScientific(value, 17);
}

/** C's `%g`, in which R's `cut` writes its breaks. */
export function formatGeneral(value: number, precision: number): string {
  if (!Number.isFinite(value)) return formatNonFinite(value);
  const decimal = roundToDigits(value, precision);
  return decimal.exponent < -4 || decimal.exponent >= precision ? scientific(decimal) : fixed(decimal);
}

interface Decimal {
  sign: "" | "-";
  /** Significant digits, with no trailing zeros. */
  digits: string;
  exponent: number;
}

function fixedOrScientific(value: number, precision: number): string {
  if (!Number.isFinite(value)) return formatNonFinite(value);
  const decimal = roundToDigits(value, precision);
  const plain = Math.abs(value) >= 1e15 ? BigInt(Math.round(value)).toString() : fixed(decimal);
  const short = scientific(decimal);
  return plain.length <= short.length ? plain : short;
}

function formatNonFinite(value: number): string {
  return Number.isNaN(value) ? "NA" : value > 0 ? "Inf" : "-Inf";
}

function roundToDigits(value: number, precision: number): Decimal {
  const magnitude = Math.abs(value);
  let [mantissa, exponent] = magnitude.toExponential(precision - 1).split("e");
  // JavaScript rounds an exact tie up, and C to even.
  if (/[13579]$/.test(mantissa) && magnitude.toExponential(precision).includes("5e")) {
    const [longMantissa, longExponent] = magnitude.toExponential(precision + 25).split("e");
    if (/[02468]\.?50{25}$/.test(longMantissa)) [mantissa, exponent] = [longMantissa.slice(0, -26), longExponent];
  }
  const digits = mantissa.replace(".", "").replace(/0+$/, "") || "0";
  return { sign: value < 0 ? "-" : "", digits, exponent: Number(exponent) };
}

function fixed({ sign, digits, exponent }: Decimal): string {
  if (exponent < 0) return `${sign}0.${"0".repeat(-exponent - 1)}${digits}`;
  const fraction = digits.slice(exponent + 1);
  return sign + digits.slice(0, exponent + 1).padEnd(exponent + 1, "0") + (fraction && `.${fraction}`);
}

function scientific({ sign, digits, exponent }: Decimal): string {
  const mantissa = digits.length > 1 ? `${digits[0]}.${digits.slice(1)}` : digits;
  return `${sign}${mantissa}e${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
}
