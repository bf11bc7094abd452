import { createHash } from "node:crypto";

const trees = new WeakSet<object>();

/** Marks a parsed expression or formula, so that its keys ignore how it was spaced. */
export function asSyntaxTree<Tree extends object>(tree: Tree): Tree {
  trees.add(tree);
  return tree;
}

/** A short key that differs wherever these plain values do. */
export function cacheKey(...parts: unknown[]): string {
  return createHash("sha256").update(JSON.stringify(parts, normalise)).digest("base64");
}

function normalise(_name: string, value: unknown): unknown {
  // JSON alone writes Infinity as null, and −0 as 0.
  if (typeof value === "number") return Number.isFinite(value) && !Object.is(value, -0) ? value : { "#": `${value}` };
  if (typeof value !== "object" || value === null) return value;
  if (trees.has(value)) return { "#": JSON.stringify(value, withoutPositions) };
  return value instanceof Map || value instanceof Set ? [...value] : value;
}

function withoutPositions(name: string, value: unknown): unknown {
  if (name === "position") return undefined;
  return typeof value === "number" ? normalise(name, value) : value;
}
