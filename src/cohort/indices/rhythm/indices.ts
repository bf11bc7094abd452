import type { IndexDefinition } from "../definition.js";
import { entropyIndices } from "./entropy.js";
import { fluctuationIndices } from "./fluctuation.js";
import { linearIndices } from "./linear.js";
import { poincareIndices } from "./poincare.js";

export const rhythmIndices: IndexDefinition[] = [
  ...linearIndices,
  ...poincareIndices,
  ...entropyIndices,
  ...fluctuationIndices,
];
