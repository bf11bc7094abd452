import { conditionsIn, printExpression } from "../cohort/client-input.js";
import { defineVariable, levelsOf, saveSubgroup } from "../cohort/definitions.js";
import { openCohort, savedCondition } from "../cohort/open-cohort.js";
import { pageOfPatients } from "../cohort/patients.js";
import { loadStudy, type Study } from "../cohort/study.js";
import type { VariableRow } from "../db/definitions.js";
import { readStudies } from "../db/revisions.js";
import type { Resolvers } from "../schema/types.generated.js";

export type StudyParent = Study;
export type VariableParent = VariableRow & { study: Study };
export type SubgroupParent = { name: string; study: Study };

const TYPE_NAMES = { number: "NUMBER", logical: "BOOLEAN", date: "DATE", category: "CATEGORY", text: "TEXT" } as const;

export const studyResolvers: Resolvers = {
  Query: {
    studies: async (_, __, { engine, signal }) =>
      (await readStudies(engine.orm)).map((state) => loadStudy(engine, state, signal)),
    study: async (_, { key }, { engine, signal }) => {
      const [state] = await readStudies(engine.orm, { keys: [key] });
      return state ? loadStudy(engine, state, signal) : null;
    },
  },
  Mutation: {
    saveSubgroup: async (_, { study, name, ...restriction }, context) => ({
      name,
      study: await saveSubgroup(context, { study, author: context.author }, name, conditionsIn(restriction)),
    }),
    defineVariable: async (_, { study: key, ...definition }, context) => {
      const study = await defineVariable(context, { study: key, author: context.author }, definition);
      return { ...(study.variables.get(definition.name) as VariableRow), study };
    },
  },
  Study: {
    variables: (study) => Array.from(study.variables.values(), (variable) => ({ ...variable, study })),
    subgroups: (study) => Array.from(study.subgroups.keys(), (name) => ({ name, study })),
    patient: async (study, { id }, { loaders }) => {
      const patient = await loaders.patientByKey(study).load(id);
      return patient ? { ...patient, study } : null;
    },
    patients: async (study, { first, after }, context) =>
      pageOfPatients(await openCohort(context, study), first, after),
  },
  Variable: {
    type: ({ type }) => TYPE_NAMES[type],
    levels: (variable, _, context) => levelsOf(context, variable.study, variable),
  },
  Subgroup: {
    where: ({ study, name }) => printExpression(savedCondition(study, name)),
    cohort: ({ study, name }, _, context) => openCohort(context, study, { subgroup: name }),
  },
};
