import { decodeText } from "../text/decode-text.js";
import { delimitedCells } from "./delimited-cells.js";
import type { Table, TableOptions } from "./table.js";
import { typeColumns } from "./type-columns.js";

/** Reads delimited text as typed columns, or refuses it whole. docs/file-formats.md gives the rules. */
export function readTable(bytes: Uint8Array, options: TableOptions): Table {
  const { utf8, encoding } = decodeText(bytes, options.encoding);
  const table = typeColumns(delimitedCells(utf8, options.separator), options);
  return { ...table, notices: [`Encoding: ${encoding} (--encoding).`, ...table.notices] };
}
