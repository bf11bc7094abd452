/** A difference this small is rounding about zero, for any figure but a p-value. */
const NEGLIGIBLE = 1e-9;

/** An error in a statistic is magnified in the ends of its interval, and more so in its p-value. */
export function toleranceOf(key: string, tolerance: number) {
  return isPValue(key) ? 100 * tolerance : key === "lower" || key === "upper" ? 10 * tolerance : tolerance;
}

function isPValue(key: string) {
  return key === "p" || /[a-z]P$/.test(key);
}

/** Where `actual` departs from R's `expected`, a line each. Only the keys that R gives are compared. */
export function differences(actual: unknown, expected: unknown, tolerance: number, path = "result"): string[] {
  const differs = [`${path}: ours is ${brief(actual)}, R's is ${brief(expected)}`];
  if (isRecord(expected) && "$tolerance" in expected) {
    return differences(actual, expected.$value, expected.$tolerance as number, path);
  }
  if (Array.isArray(actual)) {
    // R does not tell one value from a list of one.
    const items = Array.isArray(expected) ? expected : [expected];
    if (items.length !== actual.length) return [`${differs[0]} (${actual.length} against ${items.length} items)`];
    return items.flatMap((item, i) => differences(actual[i], item, tolerance, `${path}[${i}]`));
  }
  if (isRecord(expected)) {
    if (!isRecord(actual)) return differs;
    return Object.entries(expected).flatMap(([key, item]) =>
      differences(actual[key], item, tolerance, `${path}.${key}`),
    );
  }
  if (typeof actual !== "number" || typeof expected !== "number") return actual === expected ? [] : differs;
  const key = /(\w+)[[\]\d]*$/.exec(path)?.[1] ?? "";
  const allowed = toleranceOf(key, tolerance) * Math.abs(expected) + (isPValue(key) ? 1e-300 : NEGLIGIBLE);
  return Math.abs(actual - expected) <= allowed ? [] : differs;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function brief(value: unknown) {
  const text = JSON.stringify(value) ?? "not selected";
  return text.length > 300 ? `${text.slice(0, 300)}…` : text;
}
