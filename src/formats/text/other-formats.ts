const SIGNATURES: [start: RegExp, format: string][] = [
  [/^PK\cC\cD/, "a zip archive or a workbook (.xlsx, .ods)"],
  [/^\xd0\xcf\cQ\xe0/, "an old Excel workbook (.xls)"],
  [/^\$FL[23]/, "an SPSS file (.sav)"],
  [/^(<stata_dta>|[n-s][\cA\cB]\cA\0)/, "a Stata file (.dta)"],
  [/^HEADER RECORD\*{7}/, "a SAS transport file (.xpt)"],
  [/^\0{12}\xc2\xea\x81\x60/, "a SAS data set (.sas7bdat)"],
  [/^PAR1\cU/, "a Parquet file"],
  [/^.\x8b\cH/s, "compressed (.gz, .rds or .RData)"],
  [/^%PDF-/, "a PDF document"],
  [/^.{128}DICM/s, "a DICOM file"],
  [/^(\xef\xbb\xbf)?\s*<(\?xml|!doctype|html|table)\b/i, "XML or HTML"],
  [/^(\xef\xbb\xbf)?\s*(\[\s*)?\{\s*"/, "JSON"],
  [/^\{\\rtf/, "rich text (.rtf)"],
];

/** Names a format that people give in place of plain text, from the file's first bytes. */
export function recognizeOtherFormat(bytes: Buffer): string | undefined {
  const start = bytes.toString("latin1", 0, 256);
  return SIGNATURES.find(([signature]) => signature.test(start))?.[1];
}
