import mcnemar, { type McNemarResult, mcnemarOfTable } from "../cohort/analyses/mcnemar.js";
import { Refusal } from "../cohort/client-input.js";
import type { Resolvers } from "../schema/types.generated.js";

const LARGEST_GRAPHQL_INT = 2 ** 31 - 1;

export type McNemarParent = McNemarResult;

export const mcnemarResolvers: Resolvers = {
  Query: { mcnemar: (_, { method, ...counts }) => mcnemarOfTable(counts, method) },
  Cohort: { mcnemar: (cohort, { a, b, method }) => cohort.analyse(mcnemar, { a, b, method }) },
  McNemar: {
    n({ n }) {
      if (n <= LARGEST_GRAPHQL_INT) return n;
      throw new Refusal("LIMIT_EXCEEDED", `\`n\` is ${n}, more than a GraphQL Int holds. Leave it out of the query.`);
    },
  },
};
