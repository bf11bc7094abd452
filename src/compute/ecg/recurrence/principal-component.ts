import { mean } from "../../numeric/moments.js";
import { dot } from "../../numeric/vector.js";

/** Each sweep about doubles the correct digits. */
const SWEEPS = 6;

/** The principal component of least variance, up to its sign, by Hestenes's rotation of the leads in pairs. */
export function lastPrincipalComponent(leads: Float64Array[]): Float64Array {
  const components = leads.map((lead) => {
    const centre = mean(lead);
    return lead.map((value) => value - centre);
  });
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const [k, first] of components.entries()) {
      for (const second of components.slice(k + 1)) decorrelate(first, second);
    }
  }
  return components[components.length - 1];
}

/** Leaves the greater variance in `first`. */
function decorrelate(first: Float64Array, second: Float64Array): void {
  const angle = Math.atan2(2 * dot(first, second), dot(first, first) - dot(second, second)) / 2;
  const cosine = Math.cos(angle);
  const sine = Math.sin(angle);
  for (let i = 0; i < first.length; i++) {
    const value = first[i];
    first[i] = cosine * value + sine * second[i];
    second[i] = cosine * second[i] - sine * value;
  }
}
