import type { AnalysisRun } from "../cohort/analyses/run.js";
import subgroupEffects from "../cohort/analyses/subgroup-effects.js";
import type { Resolvers } from "../schema/types.generated.js";

export type SubgroupEffectsParent = AnalysisRun<typeof subgroupEffects>;
export type SubgroupFactorParent = SubgroupEffectsParent["factors"][number] & {
  run: SubgroupEffectsParent;
  position: number;
};

export const subgroupEffectsResolvers: Resolvers = {
  Cohort: {
    subgroupEffects: (cohort, { formula, term, by, family, weights, ties, level }) =>
      cohort.analyse(subgroupEffects, { formula, term, by, family, weights, ties, level }),
  },
  SubgroupEffects: {
    factors: (run) => run.factors.map((factor, position) => ({ ...factor, run, position })),
  },
  SubgroupFactor: {
    interaction: async ({ run, position }) => (await run.part("interactions"))[position].test,
    dfResidual: async ({ run, position }) => (await run.part("interactions"))[position].test?.dfResidual ?? null,
    holmP: async ({ run, position }) => (await run.part("interactions"))[position].holmP,
  },
};
