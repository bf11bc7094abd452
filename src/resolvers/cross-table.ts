import type { Resolvers } from "../schema/types.generated.js";

export const crossTableResolvers: Resolvers = {};
