const MILLISECONDS_A_DAY = 86_400_000;

/** Days since 1970-01-01 of a date written year first, as 2024-03-04 or 2024/3/4; else NaN. */
export function parseDate(text: string): number {
  const match = /^(\d{4})([-/])(\d{1,2})\2(\d{1,2})$/.exec(text);
  if (!match) return Number.NaN;
  const [year, month, day] = [match[1], match[3], match[4]].map(Number);
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  return date.getUTCMonth() === month - 1 ? date.getTime() / MILLISECONDS_A_DAY : Number.NaN;
}

export function formatDate(days: number): string {
  const date = new Date(Math.floor(days) * MILLISECONDS_A_DAY);
  return Number.isNaN(date.getTime()) ? String(days) : date.toISOString().split("T")[0];
}
