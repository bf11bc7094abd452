/** An EDF file. Each record is a list with each signal's digital values, or text for an annotation signal. */
export function edfFile({ signals, records, variant = "", patient = "", seconds = 0.01, count = records.length, bdf }) {
  const width = bdf ? 3 : 2;
  const field = (value, length) => String(value).padEnd(length);
  const each = (length, of) => signals.map((signal, i) => field(of(signal, i), length)).join("");
  const samplesOf = (values) => (typeof values === "string" ? 12 : values.length);
  const header = [
    field(bdf ? "\xffBIOSEMI" : 0, 8) + field(patient, 80) + field("", 80),
    `01.02.0304.05.06${field(256 * (signals.length + 1), 8)}${field(variant, 44)}`,
    field(count, 8) + field(seconds, 8) + field(signals.length, 4),
    each(16, ({ name }) => name) + each(80, () => "") + each(8, ({ unit = "mV" }) => unit),
    ...[0, 1].map((end) => each(8, ({ physical = [-8, 8] }) => physical[end])),
    ...[0, 1].map((end) => each(8, ({ digital = [-8000, 8000] }) => digital[end])),
    each(80, () => "") + each(8, (_, i) => samplesOf(records[0][i])) + each(32, () => ""),
  ];
  const data = records.flat().map((values) => {
    const bytes = Buffer.alloc(width * samplesOf(values));
    if (typeof values === "string") bytes.write(values);
    else for (const [i, value] of values.entries()) bytes.writeIntLE(value, width * i, width);
    return bytes;
  });
  return Buffer.concat([Buffer.from(header.join(""), "latin1"), ...data]);
}
