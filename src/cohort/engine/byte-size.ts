const OBJECT_OVERHEAD = 48;
const SAMPLED_ITEMS = 64;

/** Roughly the memory that plain data holds. A long list is judged by a sample of its items. */
export function byteSize(value: unknown): number {
  if (typeof value === "string") return 24 + 2 * value.length;
  if (typeof value !== "object" || value === null) return 16;
  if (ArrayBuffer.isView(value)) return 4 * OBJECT_OVERHEAD + value.buffer.byteLength;
  if (value instanceof Map) return byteSize([...value]);
  const items = Array.isArray(value) ? value : Object.values(value);
  const step = Math.ceil(items.length / SAMPLED_ITEMS);
  let bytes = OBJECT_OVERHEAD;
  for (let i = 0; i < items.length; i += step) bytes += Math.min(step, items.length - i) * byteSize(items[i]);
  return bytes;
}
