import { defaultFieldResolver, type GraphQLField, GraphQLFloat, getNamedType } from "graphql";

type Field = GraphQLField<unknown, unknown>;

/** The kernels give NaN for what the data leave undefined. GraphQL has no NaN or infinity, so they go out as null. */
export function withFiniteFloats({ type, resolve }: Field): Field["resolve"] {
  if (getNamedType(type) !== GraphQLFloat) return resolve;
  const inner = resolve ?? defaultFieldResolver;
  return (parent, args, context, info) => finite(inner(parent, args, context, info));
}

function finite(value: unknown): unknown {
  if (typeof value === "number") return Number.isFinite(value) ? value : null;
  if (value instanceof Promise) return value.then(finite);
  return Array.isArray(value) || value instanceof Float64Array ? Array.from(value, finite) : value;
}
