import type { RrUnit } from "./rr-column.js";

/** What a column's name says of its values. */
export interface NameMeaning {
  quantity?: "intervals" | "times" | "rate" | "samples" | "patient";
  unit?: RrUnit;
}

/** The first that matches decides: `RR time` is an interval, and `RR (bpm)` is not. */
const QUANTITIES: [words: RegExp, quantity: NameMeaning["quantity"]][] = [
  [/\b(bpm|per min)\b/, "rate"],
  [/\b(samples?)\b/, "samples"],
  [/\b(r ?r ?(i|is|s|ms|intervals?)?|nni?|ibis?|inter ?beat|intervals?|heart period)\b/, "intervals"],
  [/\b(i?hr|heart ?rate|pulse)\b/, "rate"],
  [/\b(t|times?|timestamps?|peaks?|rpeaks?|elapsed|onsets?)\b/, "times"],
  [/\b(patient|subject|participant|id|record)\b/, "patient"],
];
const MILLISECONDS = /\b(ms|msecs?|millis|milliseconds?|rrms)\b/;
const SECONDS = /\b(s|secs?|seconds?)\b/;

export function meaningOfName(name = ""): NameMeaning {
  const words = name
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .toLowerCase()
    .replace(/['’]s\b/g, "")
    .replace(/[^\p{L}]+/gu, " ");
  return {
    quantity: QUANTITIES.find(([pattern]) => pattern.test(words))?.[1],
    unit: MILLISECONDS.test(words) ? "ms" : SECONDS.test(words) ? "s" : undefined,
  };
}
