import { decodeText } from "../text/decode-text.js";
import type { CellTable } from "./cell-table.js";
import { delimitedCells } from "./delimited-cells.js";
import type { Table, TableOptions } from "./table.js";
import { typeColumns } from "./type-columns.js";

/** Reads delimited text as typed columns, or refuses it whole. docs/file-formats.md gives the rules. */
export function readTable(bytes: Uint8Array, options: TableOptions): Table {
  const { utf8, encoding } = decodeText(bytes, options.encoding);
  const cells = delimitedCells(utf8, options.separator);
  const table = typeColumns(options.fixedNames ? withFixedNames(cells, options.fixedNames) : cells, options);
  return { ...table, notices: [`Encoding: ${encoding} (--encoding).`, ...table.notices] };
}

function withFixedNames(table: CellTable, fixedNames: string[]): CellTable {
  const letters = (name: string): string => name.toLowerCase().replace(/[\s_.-]|\(ms\)/g, "");
  const columns = [...table.columns];
  for (const name of fixedNames.filter((fixed) => !columns.some((column) => column.name === fixed))) {
    const position = columns.findIndex((column) => letters(column.name) === letters(name));
    if (position !== -1) columns[position] = { ...columns[position], name };
  }
  return { ...table, columns };
}
