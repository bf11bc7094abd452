import { faultyFile, quoted } from "../file-refusal.js";

export interface Channel {
  name: string;
  unit: string;
}

const UNITS_PER_MILLIVOLT = new Map([
  ["v", 0.001],
  ["mv", 1],
  ["uv", 1000],
  ["nv", 1_000_000],
]);

const STANDARD_LEAD = /^(I{1,3}|aV[RLF]|V[1-9]R?|MLI{1,3})$/i;
const OTHER_LEAD = /(?<![a-z])E[CK]G|^(V|V?[XYZ]|D[123]|DI{1,3}|(M[CV]?L?|C[CMS])\d|A-?[SI]|E-?S)$/i;
/** Pressures, breathing and the electrodes of sleep and EEG studies, some of which are in mV too. */
const OTHER_SIGNAL =
  /(?<![a-z])(E[EMO]G|resp|pleth|ppg|sp?a?o2|co2|[a-z]?bp|art|pap|cvp|icp|temp|flow|thor|abd|chin|leg|snor|acc|mark|event|trig|status|pcg|eda|gsr)|^(Fp|[FCPOT]|F[CT]|[CT]P|AF|PO)(z|\d{1,2})(?![a-z])/i;
const NAMES_IN_MESSAGE = 12;

/** Undefined for a unit that is no voltage. */
export function unitsPerMillivolt(unit: string): number | undefined {
  return UNITS_PER_MILLIVOLT.get(unit.trim().toLowerCase().replace(/[µμ]/, "u"));
}

export function isLeadName(name: string): boolean {
  return STANDARD_LEAD.test(withoutPrefix(name)) || OTHER_LEAD.test(withoutPrefix(name));
}

/** The voltages that are named as ECG leads; or, if none is, those that are not named as something else. */
export function chooseLeads<C extends Channel>(channels: C[]): { leads: C[]; notices: string[] } {
  const voltages = channels.filter(({ unit }) => unitsPerMillivolt(unit) !== undefined);
  const named = voltages.filter(({ name }) => isLeadName(name));
  const leads = named.length > 0 ? named : voltages.filter(({ name }) => !OTHER_SIGNAL.test(name));
  const others = channels.filter((channel) => !leads.includes(channel));
  const listed = others.slice(0, NAMES_IN_MESSAGE).map(({ name, unit }) => `${quoted(name)} in ${quoted(unit)}`);
  const list = `${listed.join(", ")}${others.length > listed.length ? ", …" : ""}`;
  if (leads.length === 0) throw faultyFile(`The file has no ECG lead in V, mV or µV${list && `, only ${list}`}.`);
  return { leads, notices: others.length > 0 ? [`These signals are not ECG leads, and were left out: ${list}.`] : [] };
}

/** Names that differ whatever their case. A second `ECG` becomes `ECG 2`, and a lead with no name gets its number. */
export function distinctNames(names: string[]): string[] {
  const taken = new Set<string>();
  return names.map((given, i) => {
    const base = withoutPrefix(given.replace(/\p{C}/gu, "").trim()).replace(/(?<=^.{48}).+/u, "") || `${i + 1}`;
    let name = base;
    for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${base} ${copy}`;
    taken.add(name.toLowerCase());
    return name;
  });
}

/** `ECG V1` and `Lead II` are V1 and II. */
function withoutPrefix(name: string): string {
  const rest = name.replace(/^(E[CK]G[ _:-]*)?(lead[ _:-]*)?/i, "");
  return STANDARD_LEAD.test(rest) ? rest : name;
}
