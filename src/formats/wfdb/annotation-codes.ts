/** The standard mnemonic of each annotation code, by position. A space is a code without one. */
const MNEMONICS = ' NLRaVFJASEj/Q~ | sT*D"=pB^t+u?![]en@xf()r';

/** Ventricular flutter waves (`!`), blocked P waves (`x`) and QRS-like artefacts (`|`) are not among them. */
const BEATS = new Set("NLRBAaJSVrFejnE/fQ?");

/** Undefined for a code that the standard leaves to the annotator. */
export function mnemonicOf(code: number): string | undefined {
  return MNEMONICS[code]?.trim() || undefined;
}

export function isBeat(mnemonic: string | undefined): mnemonic is string {
  return mnemonic !== undefined && BEATS.has(mnemonic);
}
