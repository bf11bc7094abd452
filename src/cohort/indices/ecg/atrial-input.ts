import {
  type AtrialSignal,
  cafwSignal,
  recordedSignal,
  tqSignal,
} from "../../../compute/ecg/recurrence/atrial-signal.js";
import type { Unusable } from "../../../compute/ecg/recurrence/quantify.js";
import { Refusal } from "../../../compute/refusal.js";
import type { Arguments, ArgumentsOf, Parameters } from "../parameters.js";
import { beats, type Input, signal, together, when } from "./inputs.js";

/** Raise it with any change to the filters, the mask or the principal components. */
const VERSION = 1;

const tqParameters = {
  lead: { type: "String", default: "V1", description: "The lead that shows the atrial waves." },
  mains: { type: "Float", default: 50, atLeast: 15, atMost: 400, description: "The frequency of the notch, in Hz." },
} satisfies Parameters;

const parameters = {
  source: {
    type: "Enum",
    name: "AtrialSource",
    values: {
      TQ: "`lead`, filtered and at 100 Hz, with each QRS onset to T end masked.",
      CAFW: "The third principal component of I, aVF and V1, filtered and at 100 Hz.",
      AS_RECORDED: "`lead` as stored, with no filter, mask or resampling: for a signal that is already atrial.",
    },
    default: "TQ",
    description: "How the atrial signal is taken from the ECG.",
  },
  ...tqParameters,
} as const satisfies Parameters;

const used = together({ signal, beats: when(({ source = "TQ" }) => source === "TQ", beats) });

/** The signal that `source` names. It takes a few milliseconds, so it is not stored. */
export const atrial: Input<AtrialSignal | Unusable> = {
  version: VERSION + used.version,
  parameters,
  needs: used.needs,
  compute(supplies, args) {
    const { source, lead, mains } = args as ArgumentsOf<typeof parameters>;
    const { signal, beats } = used.compute(supplies, args);
    if (beats) return tqSignal(signal, lead, beats, mains);
    return source === "CAFW" ? cafwSignal(signal, mains) : recordedSignal(signal, lead);
  },
};

/** The same, for what is defined on TQ intervals alone. */
export const atrialInTq: Input<AtrialSignal | Unusable> = { ...atrial, parameters: tqParameters };

export function checkSource({ source, lead }: Arguments): void {
  if (source !== "CAFW" || String(lead).toUpperCase() === "V1") return;
  throw new Refusal("BAD_ARGUMENT", `The source CAFW always reads I, aVF and V1, so \`lead\` cannot be ${lead}.`);
}
