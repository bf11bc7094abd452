import { type Measured, measured, missing } from "../../measured.js";
import { CHEST_LEADS, findLead, LIMB_LEADS } from "../leads.js";
import type { MeasuredBeat } from "./measured-beat.js";
import { fuseBounds } from "./qrs-bounds.js";
import { toMilliseconds } from "./time-base.js";

export const NO_T_END = "The T wave is flat, or its end is hidden by the next beat or the end of the stretch.";

export function qrsDuration({ marks }: MeasuredBeat): Measured {
  return measured(toMilliseconds(marks.offset - marks.onset));
}

/** Median offset minus median onset, in the limb leads and in the chest leads, and the mean of the two. */
export function contaweDuration({ survey, marks }: MeasuredBeat): Measured {
  const [limb, chest] = [LIMB_LEADS, CHEST_LEADS].map((group) => {
    const names = group.map((name) => findLead(survey.signal, name)?.name);
    return fuseBounds(marks.byLead.filter((_, k) => names.includes(survey.names[k])));
  });
  if (!limb || !chest) return missing(`Contawe's rule needs a usable ${limb ? "chest" : "limb"} lead.`);
  return measured(toMilliseconds(limb.offset - limb.onset + chest.offset - chest.onset) / 2);
}

export function qtInterval({ marks }: MeasuredBeat): Measured {
  return marks.tEnd === null ? missing(NO_T_END) : measured(toMilliseconds(marks.tEnd - marks.onset));
}

/** Fridericia's correction. */
export function qtc(beat: MeasuredBeat): Measured {
  const qt = qtInterval(beat);
  if (qt.value === null) return qt;
  if (Number.isNaN(beat.interval)) return missing("The stretch has no R-R interval to correct this QT interval by.");
  return measured(qt.value / Math.cbrt(beat.interval / 1000));
}
