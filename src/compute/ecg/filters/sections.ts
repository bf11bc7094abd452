/** A second-order filter section, with a0 = 1. */
export interface Section {
  b0: number;
  b1: number;
  b2: number;
  a1: number;
  a2: number;
}

/** Butterworth's filter, by the bilinear transform with the corner prewarped. */
export function butterworthSections(
  kind: "low" | "high",
  hertz: number,
  samplingRate: number,
  order: number,
): Section[] {
  const warped = Math.tan((Math.PI * hertz) / samplingRate);
  const sections = Array.from({ length: order >> 1 }, (_, pair) => {
    const damping = 2 * Math.sin((Math.PI * (2 * pair + 1)) / (2 * order));
    const scale = 1 / (1 + damping * warped + warped ** 2);
    const b0 = kind === "low" ? warped ** 2 * scale : scale;
    const a1 = 2 * (warped ** 2 - 1) * scale;
    return { b0, b1: kind === "low" ? 2 * b0 : -2 * b0, b2: b0, a1, a2: (1 - damping * warped + warped ** 2) * scale };
  });
  if (order % 2 === 0) return sections;
  const b0 = (kind === "low" ? warped : 1) / (1 + warped);
  return [...sections, { b0, b1: kind === "low" ? b0 : -b0, b2: 0, a1: (warped - 1) / (warped + 1), a2: 0 }];
}

/** `quality` is the frequency over the width of the notch at −3 dB. */
export function notchSection(hertz: number, samplingRate: number, quality: number): Section {
  const angle = (2 * Math.PI * hertz) / samplingRate;
  const gain = 1 / (1 + Math.tan(angle / (2 * quality)));
  const middle = -2 * gain * Math.cos(angle);
  return { b0: gain, b1: middle, b2: gain, a1: middle, a2: 2 * gain - 1 };
}

/** The share of a transient that is left after each sample: the modulus of the section's larger pole. */
export function poleRadius({ a1, a2 }: Section): number {
  const discriminant = a1 ** 2 - 4 * a2;
  return discriminant < 0 ? Math.sqrt(a2) : (Math.abs(a1) + Math.sqrt(discriminant)) / 2;
}
