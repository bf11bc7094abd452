import { aggregate } from "../cohort/aggregate/aggregate.js";
import { conditionsIn } from "../cohort/client-input.js";
import type { Cohort } from "../cohort/cohort.js";
import { jsonValues } from "../cohort/json-values.js";
import { findCohort } from "../cohort/open-cohort.js";
import { pageOfPatients } from "../cohort/patients.js";
import type { Resolvers } from "../schema/types.generated.js";

export type CohortParent = Cohort;

export const cohortResolvers: Resolvers = {
  Query: {
    cohort: (_, { studies, asOf, subgroup, rows, ...restriction }, context) =>
      findCohort(context, { studies, asOf, subgroup, rows, conditions: conditionsIn(restriction) }),
  },
  Cohort: {
    size: ({ rows }) => rows.length,
    revision: ({ source }) => source.study.revision,
    patients: (cohort, { first, after }) => pageOfPatients(cohort, first, after),
    values: async (cohort, { of }) => jsonValues(await cohort.evaluate(of)),
    subset: (cohort, restriction) => cohort.subset(conditionsIn(restriction)),
    groupBy: (cohort, { by }) => cohort.groupBy(by),
    aggregate: (cohort, request) => aggregate(cohort, request),
    attrition: (cohort) => cohort.attrition(),
  },
};
