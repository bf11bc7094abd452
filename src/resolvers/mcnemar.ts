import type { Resolvers } from "../schema/types.generated.js";

export const mcnemarResolvers: Resolvers = {};
